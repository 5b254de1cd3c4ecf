package dev.pairworth.check;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeLoadings;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The likelihood of one judge's answers with the judge's own effects integrated out, by importance sampling.
 *
 * <p>At a central state each answer is replaced by the normal observation that matches it at the mode. Under any state
 * these give the standardised effects u a normal posterior, which is the proposal. All states use the same few points,
 * so their errors are nearly equal, and a run with many points at the centre measures that error and removes it.
 */
final class JudgeLikelihood {
    private static final int FEW_POINTS = 32;
    private static final int MANY_POINTS = 4096;
    private static final double STEP = 1e-3;

    private final Design design;
    private final int[] rows;
    private final JudgeLoadings layout;
    private final int dimension;

    /** By answer and channel: the precision of its normal observation, and that times the value observed. */
    private final double[][] precisions;

    private final double[][] pulls;

    private final double[][] points;
    private final double correction;

    JudgeLikelihood(Design design, int[] rows, JudgeLoadings.Scene centre, Variates random) {
        this.design = design;
        this.rows = rows;
        layout = new JudgeLoadings(rows, centre);
        dimension = layout.dimension();
        precisions = new double[rows.length][Channel.COUNT];
        pulls = new double[rows.length][Channel.COUNT];
        points = dimension == 0 ? new double[1][0] : points(FEW_POINTS, random);
        Integral integral = new Integral(centre);
        integral.adapt();
        correction = dimension == 0 ? 0 : integral.logValue(points(MANY_POINTS, random)) - integral.logValue(points);
    }

    /** About how many multiplications one state takes. */
    double cost() {
        return Math.pow(dimension, 3) / 3 + points.length * ((double) dimension * dimension + 40.0 * rows.length);
    }

    double at(JudgeLoadings.Scene scene) {
        return new Integral(scene).logValue(points) + correction;
    }

    /** Opposite pairs of standard normal points. */
    private double[][] points(int count, Variates random) {
        double[][] drawn = new double[count][dimension];
        for (int p = 0; p < count; p += 2) {
            for (int k = 0; k < dimension; k++) {
                drawn[p][k] = random.normal();
                drawn[p + 1][k] = -drawn[p][k];
            }
        }
        return drawn;
    }

    private final class Integral {
        private final JudgeLoadings.Scene scene;
        private final double[][] loadings;
        private final Cholesky root = new Cholesky(dimension);
        private final double[] point = new double[Channel.COUNT];

        Integral(JudgeLoadings.Scene scene) {
            this.scene = scene;
            loadings = layout.values(scene);
        }

        /** Newton's method, halving any step that does not climb. */
        void adapt() {
            double[] u = new double[dimension];
            double value = logIntegrand(u);
            for (int round = 0; round < 30; round++) {
                observe(u);
                double[] step = proposalMean();
                Vectors.addScaled(step, -1, u);
                Vectors.addScaled(u, 1, step);
                for (int tries = 0; tries < 20 && !(logIntegrand(u) >= value); tries++) {
                    Vectors.scale(step, 0, dimension, 0.5);
                    Vectors.addScaled(u, -1, step);
                }
                value = logIntegrand(u);
                if (Vectors.dot(step, step) < 1e-4) {
                    return;
                }
            }
        }

        private void observe(double[] u) {
            for (int a = 0; a < rows.length; a++) {
                double here = logProbability(a, at(a, u));
                for (int c = 0; c < Channel.COUNT; c++) {
                    at(a, u)[c] += STEP;
                    double above = logProbability(a, point);
                    point[c] -= 2 * STEP;
                    double below = logProbability(a, point);
                    precisions[a][c] = Math.max(0, (2 * here - above - below) / (STEP * STEP));
                    pulls[a][c] = precisions[a][c] * (point[c] + STEP) + (above - below) / (2 * STEP);
                }
            }
        }

        /** Also factors the proposal's precision. */
        private double[] proposalMean() {
            DMatrixRMaj precision = CommonOps_DDRM.identity(dimension);
            double[] pull = new double[dimension];
            for (int a = 0; a < rows.length; a++) {
                scene.shared().at(rows[a], point);
                int[] normals = layout.normals(a);
                int[] channels = layout.channels(a);
                for (int e = 0; e < normals.length; e++) {
                    int c = channels[e];
                    pull[normals[e]] += loadings[a][e] * (pulls[a][c] - precisions[a][c] * point[c]);
                    for (int f = 0; f < normals.length; f++) {
                        precision.add(
                                normals[e],
                                normals[f],
                                channels[f] == c ? precisions[a][c] * loadings[a][e] * loadings[a][f] : 0);
                    }
                }
            }
            return root.factor(precision).solve(pull);
        }

        double logValue(double[][] standard) {
            double[] mean = proposalMean();
            double widening = 1 + 1.0 / (dimension + 2); // the true posterior is skewed
            double[] logWeights = new double[standard.length];
            double[] u = new double[dimension];
            for (int p = 0; p < standard.length; p++) {
                Vectors.copy(standard[p], u);
                root.solveUpper(u);
                Vectors.scale(u, 0, dimension, widening);
                Vectors.addScaled(u, 1, mean);
                logWeights[p] = logIntegrand(u) + 0.5 * Vectors.dot(standard[p], standard[p]);
            }
            return Vectors.logSumExp(logWeights)
                    - Math.log(standard.length)
                    + dimension * Math.log(widening)
                    - 0.5 * root.logDeterminant();
        }

        private double logIntegrand(double[] u) {
            double sum = -0.5 * Vectors.dot(u, u);
            for (int a = 0; a < rows.length; a++) {
                sum += logProbability(a, at(a, u));
            }
            return sum;
        }

        private double[] at(int answer, double[] u) {
            scene.shared().at(rows[answer], point);
            int[] normals = layout.normals(answer);
            int[] channels = layout.channels(answer);
            for (int e = 0; e < normals.length; e++) {
                point[channels[e]] += loadings[answer][e] * u[normals[e]];
            }
            return point;
        }

        private double logProbability(int answer, double[] at) {
            Rows all = design.rows();
            return all.weight()[rows[answer]]
                    * design.likelihood().logProbability(scene.state(), all.outcome(rows[answer]), at);
        }
    }
}
