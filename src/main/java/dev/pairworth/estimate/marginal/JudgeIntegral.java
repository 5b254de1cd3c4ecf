package dev.pairworth.estimate.marginal;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.estimate.method.Shifted;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.parameters.LatentInterval;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.NormalRule;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One judge's likelihood: an integral over the standard normals u that make up the judge's effects. This is adaptive
 * quadrature (Liu and Pierce, 1994), but with points that follow the parameters.
 *
 * <p>{@link #adapt} replaces each site by the normal observation that matches it at the integrand's mode. Under any
 * parameters these give u a normal posterior, with precision P = R R' and mean c, and the rule's points z are put at
 * c + R^-T z. So the points follow the parameters smoothly, and the gradient, which takes that in, is exactly that of
 * the value. Points held still would suit only the parameters that they were placed for.
 */
final class JudgeIntegral implements JudgeLikelihood {
    private final List<Answers.Answer> answers;
    private final List<Answers.Site> sites;
    private final int dimension;
    private final Likelihood likelihood;
    private final NormalRule rule;
    private final long variant;

    /** Each normal observation's precision, and that times its distance above the site's anchor. */
    private final double[] precisions;

    private final double[] pulls;

    private double[] mode;

    /** Judges with different variants turn the rule differently, so that its errors do not add up. */
    JudgeIntegral(Answers own, Likelihood likelihood, NormalRule rule, long variant) {
        answers = own.answers();
        sites = own.sites();
        dimension = own.dimension();
        this.likelihood = likelihood;
        this.rule = rule;
        this.variant = variant;
        precisions = new double[sites.size()];
        pulls = new double[sites.size()];
        mode = new double[dimension];
    }

    @Override
    public int points() {
        return rule.size();
    }

    @Override
    public void adapt(double[] x) {
        Integrand integrand = new Integrand(x);
        mode = Maximiser.maximise(integrand, mode).x();
        for (int s = 0; s < sites.size(); s++) {
            Shifted term = integrand.term(s, mode);
            precisions[s] = count(s) * term.curvature();
            pulls[s] = precisions[s]
                            * (Vectors.dot(integrand.loadings[s], mode)
                                    - sites.get(s).anchor().at(x))
                    + count(s) * term.derivative();
        }
    }

    @Override
    public double evaluate(double[] x, double[] score) {
        Evaluation evaluation = new Evaluation(x);
        double value = evaluation.integrate();
        Arrays.fill(score, 0);
        evaluation.addScore(score);
        return value;
    }

    private double count(int site) {
        return answers.get(sites.get(site).answer()).count();
    }

    private double[][] loadings(double[] x) {
        double[][] loadings = new double[sites.size()][dimension];
        for (int s = 0; s < loadings.length; s++) {
            for (int k = 0; k < dimension; k++) {
                loadings[s][k] = sites.get(s).loadings().get(k).at(x);
            }
        }
        return loadings;
    }

    /** The integral under one set of parameters. Arrays over points come last, so that inner loops are long. */
    private final class Evaluation {
        private final double[] x;
        private final double[][] loadings;
        private final double[][] z;
        private final double[] weights;
        private final Cholesky root = new Cholesky(dimension);
        private final double[][] axes;
        private final double[] centre;
        private final double[][] u;
        private final double[][] byLower;

        /** Each site's shift at each point, until the derivative by it takes its place. */
        private final double[][] byShift;

        Evaluation(double[] x) {
            this.x = x;
            loadings = loadings(x);
            z = rule.turned(variant);
            weights = rule.logWeights().clone();
            DMatrixRMaj precision = CommonOps_DDRM.identity(dimension);
            double[] pull = new double[dimension];
            for (int s = 0; s < loadings.length; s++) {
                Statistics.addOuter(precision, loadings[s], precisions[s]);
                Vectors.addScaled(pull, pull(s), loadings[s]);
            }
            axes = root.factor(precision).inverseRoot();
            centre = root.solve(pull);
            u = new double[dimension][rule.size()];
            byLower = new double[loadings.length][rule.size()];
            byShift = new double[loadings.length][rule.size()];
        }

        private double pull(int site) {
            return precisions[site] * sites.get(site).anchor().at(x) + pulls[site];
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
                    weights[p] -= 0.5 * own[p] * own[p];
                }
            }
            for (int s = 0; s < loadings.length; s++) {
                for (int k = 0; k < dimension; k++) {
                    if (loadings[s][k] != 0) {
                        Vectors.addScaled(byShift[s], loadings[s][k], u[k]);
                    }
                }
            }
            answers.forEach(this::addLogProbabilities);
            double total = Vectors.logSumExp(weights);
            Arrays.setAll(weights, p -> Math.exp(weights[p] - total));
            return total - 0.5 * (root.logDeterminant() + dimension * Math.log(2 * Math.PI));
        }

        private void addLogProbabilities(Answers.Answer answer) {
            LatentInterval plain = answer.plain();
            if (plain != null) {
                ((Cumulative) likelihood)
                        .addLogProbabilities(
                                plain.lowerAt(x),
                                plain.upperAt(x),
                                answer.count(),
                                weights,
                                byShift[answer.from()],
                                byLower[answer.from()]);
                return;
            }
            double[] base = answer.at(x);
            double[] point = new double[Channel.COUNT];
            for (int p = 0; p < weights.length; p++) {
                weights[p] +=
                        answer.count() * likelihood.logProbability(x, answer.outcome(), shift(answer, base, p, point));
            }
        }

        private double[] shift(Answers.Answer answer, double[] base, int p, double[] point) {
            Vectors.copy(base, point);
            for (int s = answer.from(); s < answer.to(); s++) {
                point[sites.get(s).channel()] += byShift[s][p];
            }
            return point;
        }

        /**
         * Adds the score at fixed shifts, and leaves the derivatives by the shifts, times the points' posterior
         * weights.
         */
        private void addDirectScore(Answers.Answer answer, double[] score) {
            LatentInterval plain = answer.plain();
            if (plain != null) {
                double lower = Vectors.dot(weights, byLower[answer.from()]);
                Vectors.multiply(weights, byShift[answer.from()], byShift[answer.from()]);
                // Shifting the predictor is the same as moving both bounds the other way.
                plain.addTo(x, score, lower, -lower - Vectors.sum(byShift[answer.from()], 0, weights.length));
                return;
            }
            double[] base = answer.at(x);
            double[] point = new double[Channel.COUNT];
            double[] partials = new double[Channel.COUNT];
            double[] byBase = new double[Channel.COUNT];
            for (int p = 0; p < weights.length; p++) {
                double weight = answer.count() * weights[p];
                Arrays.fill(partials, 0);
                if (weight > 0) {
                    likelihood.logProbability(
                            x, answer.outcome(), shift(answer, base, p, point), partials, weight, score);
                }
                Vectors.addScaled(byBase, weight, partials);
                for (int s = answer.from(); s < answer.to(); s++) {
                    byShift[s][p] = weight * partials[sites.get(s).channel()];
                }
            }
            IntStream.range(0, Channel.COUNT)
                    .forEach(c -> answer.channels().get(c).addTo(x, score, byBase[c]));
        }

        void addScore(double[] score) {
            double[][] byPoint = new double[dimension][weights.length];
            for (int k = 0; k < dimension; k++) {
                Vectors.multiply(weights, u[k], byPoint[k]);
                Vectors.scale(byPoint[k], 0, weights.length, -1);
            }
            answers.forEach(answer -> addDirectScore(answer, score));
            for (int s = 0; s < loadings.length; s++) {
                for (int k = 0; k < dimension; k++) {
                    LinearForm loading = sites.get(s).loadings().get(k);
                    if (!loading.equals(LinearForm.ZERO)) {
                        loading.addTo(score, Vectors.dot(byShift[s], u[k]));
                        Vectors.addScaled(byPoint[k], loadings[s][k], byShift[s]);
                    }
                }
            }
            addMovement(byPoint, score);
        }

        /** What the parameters do through the placing of the points. It would vanish if the rule were exact. */
        private void addMovement(double[][] byPoint, double[] score) {
            if (dimension == 0) {
                return;
            }
            double[] byPull = root.solve(Arrays.stream(byPoint)
                    .mapToDouble(row -> Vectors.sum(row, 0, row.length))
                    .toArray());
            DMatrixRMaj products = new DMatrixRMaj(dimension, dimension);
            Arrays.setAll(products.data, e -> Vectors.dot(z[e / dimension], byPoint[e % dimension]));
            DMatrixRMaj inverseRoot = new DMatrixRMaj(axes);
            DMatrixRMaj byPrecision =
                    Cholesky.pullBack(inverseRoot, CommonOps_DDRM.multTransB(products, inverseRoot, null), 1);
            CommonOps_DDRM.multAddTransB(-1, new DMatrixRMaj(byPull), new DMatrixRMaj(centre), byPrecision);
            for (int s = 0; s < loadings.length; s++) {
                sites.get(s).anchor().addTo(x, score, precisions[s] * Vectors.dot(loadings[s], byPull));
                for (int k = 0; k < dimension; k++) {
                    double sum = 0;
                    for (int m = 0; m < dimension; m++) {
                        sum += (byPrecision.get(k, m) + byPrecision.get(m, k)) * loadings[s][m];
                    }
                    sites.get(s).loadings().get(k).addTo(score, precisions[s] * sum + pull(s) * byPull[k]);
                }
            }
        }
    }

    /** The log integrand as a function of u. */
    private final class Integrand implements Objective {
        private final double[] x;
        private final double[][] loadings;
        private final double[][] bases;

        Integrand(double[] x) {
            this.x = x;
            loadings = loadings(x);
            bases = answers.stream().map(answer -> answer.at(x)).toArray(double[][]::new);
        }

        @Override
        public double evaluate(double[] u, double[] gradient) {
            Arrays.setAll(gradient, k -> -u[k]);
            double sum = -0.5 * Vectors.dot(u, u);
            for (int s = 0; s < sites.size(); s++) {
                Shifted term = term(s, u);
                sum += sites.get(s).channel() == 0 ? count(s) * term.logP() : 0; // each answer has one site in the lead
                Vectors.addScaled(gradient, count(s) * term.derivative(), loadings[s]);
            }
            return sum;
        }

        @Override
        public DMatrixRMaj curvature(double[] u) {
            DMatrixRMaj hessian = CommonOps_DDRM.identity(dimension);
            for (int s = 0; s < sites.size(); s++) {
                Statistics.addOuter(hessian, loadings[s], count(s) * term(s, u).curvature());
            }
            return hessian;
        }

        /** The mode only places the points. */
        @Override
        public double tolerance() {
            return 1e-6;
        }

        private Shifted term(int site, double[] u) {
            Answers.Answer answer = answers.get(sites.get(site).answer());
            double[] point = bases[sites.get(site).answer()].clone();
            for (int s = answer.from(); s < answer.to(); s++) {
                point[sites.get(s).channel()] += Vectors.dot(loadings[s], u);
            }
            return Shifted.of(
                    likelihood, x, answer.outcome(), point, sites.get(site).channel());
        }
    }
}
