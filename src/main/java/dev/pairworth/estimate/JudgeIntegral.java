package dev.pairworth.estimate;

import dev.pairworth.design.Likelihood;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.NormalRule;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One judge's likelihood: an integral over the standard normals u that make up the tastes.
 *
 * <p>{@link #adapt} replaces each answer by the normal observation that matches it at the integrand's mode. Under any
 * parameters these give u a normal posterior, with precision P = R R' and mean c, and the rule's points z are put at
 * c + R^-T z. So the points follow the parameters smoothly, and the gradient, which takes that in, is exactly that of
 * the value. Points held still would suit only the parameters that they were placed for.
 */
final class JudgeIntegral {
    /** A row, with the parameters that load u onto it: for each dimension of u, a form. */
    record Answer(Margin margin, double count, List<Form> loadings) {}

    private final List<Answer> answers;
    private final int dimension;
    private final ErrorDistribution error;
    private final Likelihood likelihood;
    private final long variant;
    /** Each normal observation's precision, and that times its distance above the answer's lower bound. */
    private final double[] precisions;

    private final double[] pulls;
    private double[] mode;

    /** Judges with different variants turn the rule differently, so that its errors do not add up. */
    JudgeIntegral(List<Answer> answers, Likelihood likelihood, long variant) {
        this.answers = answers;
        this.likelihood = likelihood;
        this.variant = variant;
        error = likelihood.error();
        dimension = answers.get(0).loadings().size();
        precisions = new double[answers.size()];
        pulls = new double[answers.size()];
        mode = new double[dimension];
    }

    int dimension() {
        return dimension;
    }

    void adapt(double[] x) {
        Integrand integrand = new Integrand(x);
        mode = Maximiser.maximise(integrand, mode).x();
        for (int r = 0; r < answers.size(); r++) {
            Shifted term = integrand.term(r, mode);
            Answer answer = answers.get(r);
            precisions[r] = answer.count() * term.curvature();
            pulls[r] = precisions[r]
                            * (Vectors.dot(integrand.loadings[r], mode)
                                    - answer.margin().lowerAt(x))
                    + answer.count() * term.slope();
        }
    }

    /** The log-likelihood; sets the score. */
    double evaluate(double[] x, NormalRule rule, double[] score) {
        Evaluation evaluation = new Evaluation(x, rule);
        double value = evaluation.integrate();
        Arrays.fill(score, 0);
        evaluation.addScore(score);
        return value;
    }

    private double[][] loadings(double[] x) {
        double[][] loadings = new double[answers.size()][dimension];
        for (int r = 0; r < loadings.length; r++) {
            for (int k = 0; k < dimension; k++) {
                loadings[r][k] = answers.get(r).loadings().get(k).at(x);
            }
        }
        return loadings;
    }

    /** The integral under one set of parameters. Arrays over points come last, so that inner loops are long. */
    private final class Evaluation {
        private final double[] x;
        private final double[][] loadings;
        private final double[][] z;
        private final double[] shares;
        private final Cholesky root = new Cholesky(dimension);
        private final double[][] axes;
        private final double[] centre;
        private final double[][] u;
        private final double[][] byLower;
        private final double[][] byShift;

        Evaluation(double[] x, NormalRule rule) {
            this.x = x;
            loadings = loadings(x);
            z = rule.turned(variant);
            shares = rule.logWeights().clone();
            DMatrixRMaj precision = CommonOps_DDRM.identity(dimension);
            double[] pull = new double[dimension];
            for (int r = 0; r < loadings.length; r++) {
                Statistics.addOuter(precision, loadings[r], precisions[r]);
                Vectors.addScaled(pull, pull(r), loadings[r]);
            }
            axes = root.factor(precision).inverseRoot();
            centre = root.solve(pull);
            u = new double[dimension][rule.size()];
            byLower = new double[loadings.length][rule.size()];
            byShift = new double[loadings.length][rule.size()];
        }

        private double pull(int r) {
            return precisions[r] * answers.get(r).margin().lowerAt(x) + pulls[r];
        }

        /** Leaves each point's share of the integral. */
        double integrate() {
            for (int k = 0; k < dimension; k++) {
                double[] own = u[k];
                Arrays.fill(own, centre[k]);
                for (int m = k; m < dimension; m++) {
                    Vectors.addScaled(own, axes[m][k], z[m]);
                }
                for (int p = 0; p < own.length; p++) {
                    shares[p] -= 0.5 * own[p] * own[p];
                }
            }
            for (int r = 0; r < loadings.length; r++) {
                for (int k = 0; k < dimension; k++) {
                    if (loadings[r][k] != 0) {
                        Vectors.addScaled(byShift[r], loadings[r][k], u[k]);
                    }
                }
                Answer answer = answers.get(r);
                likelihood.addLogProbabilities(
                        answer.margin().lowerAt(x),
                        answer.margin().upperAt(x),
                        answer.count(),
                        shares,
                        byShift[r],
                        byLower[r]);
            }
            double largest = Arrays.stream(shares).max().orElseThrow();
            Arrays.setAll(shares, p -> Math.exp(shares[p] - largest));
            double total = Vectors.sum(shares, 0, shares.length);
            Vectors.scale(shares, 0, shares.length, 1 / total);
            return largest + Math.log(total) - 0.5 * (root.logDeterminant() + dimension * Math.log(2 * Math.PI));
        }

        void addScore(double[] score) {
            double[][] byPoint = new double[dimension][shares.length];
            for (int k = 0; k < dimension; k++) {
                Vectors.multiply(shares, u[k], byPoint[k]);
                Vectors.scale(byPoint[k], 0, shares.length, -1);
            }
            for (int r = 0; r < loadings.length; r++) {
                Answer answer = answers.get(r);
                double lower = Vectors.dot(shares, byLower[r]);
                Vectors.multiply(shares, byShift[r], byShift[r]);
                // Shifting the predictor is the same as moving both bounds the other way.
                answer.margin().addTo(score, lower, -lower - Vectors.sum(byShift[r], 0, shares.length));
                for (int k = 0; k < dimension; k++) {
                    if (!answer.loadings().get(k).equals(Form.ZERO)) {
                        answer.loadings().get(k).addTo(score, Vectors.dot(byShift[r], u[k]));
                        Vectors.addScaled(byPoint[k], loadings[r][k], byShift[r]);
                    }
                }
            }
            addMovement(byPoint, score);
        }

        /** What the parameters do through the placing of the points. It would vanish if the rule were exact. */
        private void addMovement(double[][] byPoint, double[] score) {
            double[] byPull = root.solve(Arrays.stream(byPoint)
                    .mapToDouble(row -> Vectors.sum(row, 0, row.length))
                    .toArray());
            DMatrixRMaj products = new DMatrixRMaj(dimension, dimension);
            Arrays.setAll(products.data, e -> Vectors.dot(z[e / dimension], byPoint[e % dimension]));
            DMatrixRMaj inverseRoot = new DMatrixRMaj(axes);
            DMatrixRMaj byPrecision =
                    Cholesky.pullBack(inverseRoot, CommonOps_DDRM.multTransB(products, inverseRoot, null), 1);
            CommonOps_DDRM.multAddTransB(-1, new DMatrixRMaj(byPull), new DMatrixRMaj(centre), byPrecision);
            for (int r = 0; r < loadings.length; r++) {
                answers.get(r).margin().addTo(score, precisions[r] * Vectors.dot(loadings[r], byPull), 0);
                for (int k = 0; k < dimension; k++) {
                    double sum = 0;
                    for (int m = 0; m < dimension; m++) {
                        sum += (byPrecision.get(k, m) + byPrecision.get(m, k)) * loadings[r][m];
                    }
                    answers.get(r).loadings().get(k).addTo(score, precisions[r] * sum + pull(r) * byPull[k]);
                }
            }
        }
    }

    /** The log integrand as a function of u. */
    private final class Integrand implements Objective {
        private final double[] x;
        private final double[][] loadings;

        Integrand(double[] x) {
            this.x = x;
            loadings = loadings(x);
        }

        @Override
        public double evaluate(double[] u, double[] gradient) {
            Arrays.setAll(gradient, k -> -u[k]);
            double sum = -0.5 * Vectors.dot(u, u);
            for (int r = 0; r < answers.size(); r++) {
                Shifted term = term(r, u);
                sum += answers.get(r).count() * term.logP();
                Vectors.addScaled(gradient, answers.get(r).count() * term.slope(), loadings[r]);
            }
            return sum;
        }

        @Override
        public DMatrixRMaj curvature(double[] u) {
            DMatrixRMaj hessian = CommonOps_DDRM.identity(dimension);
            for (int r = 0; r < answers.size(); r++) {
                Statistics.addOuter(
                        hessian,
                        loadings[r],
                        answers.get(r).count() * term(r, u).curvature());
            }
            return hessian;
        }

        /** The mode only places the points. */
        @Override
        public double tolerance() {
            return 1e-6;
        }

        private Shifted term(int r, double[] u) {
            double shift = Vectors.dot(loadings[r], u);
            Margin margin = answers.get(r).margin();
            return Shifted.of(error, margin.lowerAt(x) - shift, margin.upperAt(x) - shift);
        }
    }
}
