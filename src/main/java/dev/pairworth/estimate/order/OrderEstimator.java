package dev.pairworth.estimate.order;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** Maximum likelihood for independent rankings and choices, with standard errors from the observed information. */
public final class OrderEstimator implements UnitEstimator {
    private static final double STEP = 1e-4;

    private final Unknowns unknowns;
    private final Orders orders;
    /** For each order, its alternatives' mean utilities less the first's. */
    private final List<LinearForm[]> utilities;

    public OrderEstimator(Unknowns unknowns, Orders orders) {
        this.unknowns = unknowns;
        this.orders = orders;
        double[] anywhere = unknowns.start();
        List<LinearForm> leads = unknowns.items().stream()
                .map(item -> item.get(Channel.MEAN).slope(anywhere))
                .toList();
        utilities = orders.all().stream().map(order -> utilities(order, leads)).toList();
    }

    private static LinearForm[] utilities(Order order, List<LinearForm> leads) {
        LinearForm[] forms = new LinearForm[order.size()];
        forms[0] = LinearForm.ZERO;
        for (int k = 1; k < forms.length; k++) {
            int row = order.rows()[k - 1];
            forms[k] = forms[k - 1].plus(leads.get(row >= 0 ? row : ~row), row >= 0 ? -1 : 1);
        }
        return forms;
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(new LogLikelihood(weights.rows()), start);
    }

    @Override
    public Solution fit() {
        Optimum optimum = solve(Weights.of(unknowns.design()), unknowns.start());
        return new Solution(
                optimum,
                optimum.curvature().root().inverseRoot(),
                optimum.curvature().regular(),
                Statistics.likelihood(optimum.value(), unknowns.size()),
                List.of());
    }

    /** An observation goes with the row that begins it. */
    @Override
    public Optional<Deletion> deletion(Solution solution) {
        Design design = unknowns.design();
        IntToDoubleFunction ageing = design.frame().ageing();
        double[] x = solution.optimum().x();
        double[] state = unknowns.state(x);
        return Optional.of(new Deletion(solution.optimum().curvature().root().inverse(), dataRows -> {
            Pass pass = new Pass(x, state);
            double[] score = new double[x.length];
            for (int row : dataRows) {
                int observation = Arrays.binarySearch(orders.starts(), row);
                if (observation >= 0) {
                    double count = design.data().runs().count()[row];
                    pass.add(orders.orderOf()[observation], count * ageing.applyAsDouble(row), score);
                }
            }
            unknowns.fixed().pullBack(pass.byState, score);
            return score;
        }));
    }

    /** The log-likelihood under a weight for each order. */
    private final class LogLikelihood implements Objective {
        private final double[] weights;

        LogLikelihood(double[] weights) {
            this.weights = weights;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Arrays.fill(gradient, 0);
            Pass pass = new Pass(x, unknowns.state(x));
            double sum = 0;
            for (int o = 0; o < weights.length; o++) {
                sum += weights[o] == 0 ? 0 : pass.add(o, weights[o], gradient);
            }
            unknowns.fixed().pullBack(pass.byState, gradient);
            return sum;
        }

        /** Without nests all acts through the utilities, and an order has far fewer of those than the model has parameters. */
        @Override
        public DMatrixRMaj curvature(double[] x) {
            if (!unknowns.design().hasOnlyMean()) {
                return negativeHessian(x);
            }
            DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
            Pass pass = new Pass(x, unknowns.state(x));
            for (int o = 0; o < weights.length; o++) {
                if (weights[o] != 0) {
                    pass.addInformation(o, weights[o], information);
                }
            }
            return information;
        }
    }

    /** Scores orders at some parameters. It serves one thread. */
    private final class Pass {
        private final OrderLikelihood likelihood = orders.likelihood();
        private final double[] means = new double[orders.longest()];
        private final double[] slopes = new double[orders.longest()];
        private final double[] below = new double[orders.longest()];
        private final double[] x;
        private final double[] state;
        /** The slopes by the likelihood's own parameters. */
        private final double[] byState;

        Pass(double[] x, double[] state) {
            this.x = x;
            this.state = state;
            byState = new double[state.length];
        }

        /** Returns the weighted log probability, and adds its slopes. */
        double add(int index, double weight, double[] gradient) {
            LinearForm[] forms = setMeans(index);
            double log = likelihood.logProbability(state, orders.all().get(index), means, slopes, weight, byState);
            for (int k = 1; k < forms.length; k++) {
                forms[k].addTo(gradient, weight * slopes[k]);
            }
            return weight * log;
        }

        /** By central differences of the slopes. */
        void addInformation(int index, double weight, DMatrixRMaj information) {
            Order order = orders.all().get(index);
            LinearForm[] forms = setMeans(index);
            for (int k = 1; k < forms.length; k++) {
                double mean = means[k];
                means[k] = mean + STEP;
                likelihood.logProbability(state, order, means, slopes, 0, byState);
                means[k] = mean - STEP;
                likelihood.logProbability(state, order, means, below, 0, byState);
                means[k] = mean;
                for (int i = 1; i < forms.length; i++) {
                    double half = weight * (below[i] - slopes[i]) / (4 * STEP);
                    forms[k].addOuter(forms[i], half, information);
                    forms[i].addOuter(forms[k], half, information);
                }
            }
        }

        private LinearForm[] setMeans(int index) {
            LinearForm[] forms = utilities.get(index);
            for (int k = 0; k < forms.length; k++) {
                means[k] = forms[k].at(x);
            }
            return forms;
        }
    }
}
