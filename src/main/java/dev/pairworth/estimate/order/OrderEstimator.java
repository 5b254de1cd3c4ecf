package dev.pairworth.estimate.order;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.estimate.method.LikelihoodEstimator;
import dev.pairworth.estimate.method.UnitScorer;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** Maximum likelihood for independent rankings and choices, with standard errors from the observed information. */
public final class OrderEstimator extends LikelihoodEstimator {
    private static final double STEP = 1e-4;

    private final Orders orders;
    /** The mean utilities of each order's alternatives, less the first's. */
    private final List<LinearForm[]> utilities;

    public OrderEstimator(Unknowns unknowns, Orders orders) {
        super(unknowns);
        this.orders = orders;
        double[] anywhere = unknowns.start();
        List<LinearForm> leads = unknowns.items().stream()
                .map(item -> item.get(Channel.MEAN).gradient(anywhere))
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
    protected UnitScorer scorer() {
        return new Scores();
    }

    /**
     * Sums the information by way of the utilities, of which an order has far fewer than there are parameters. That
     * works only without nests.
     */
    @Override
    protected Optional<DMatrixRMaj> information(double[] weights, double[] x) {
        if (!unknowns.design().hasOnlyMean()) {
            return Optional.empty();
        }
        DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
        Scores scores = new Scores();
        scores.set(x);
        for (int o = 0; o < weights.length; o++) {
            if (weights[o] != 0) {
                scores.addInformation(o, weights[o], information);
            }
        }
        return Optional.of(information);
    }

    private final class Scores implements UnitScorer {
        private final OrderLikelihood likelihood = orders.likelihood();
        private final double[] means = new double[orders.longest()];
        private final double[] byUtility = new double[orders.longest()];
        private final double[] below = new double[orders.longest()];
        private double[] x = {};
        private double[] state = {};

        /** The gradient by the values that the likelihood reads from the state itself. */
        private final double[] byState = new double[unknowns.design().stateSize()];

        @Override
        public void set(double[] parameters) {
            x = parameters;
            state = unknowns.state(x);
        }

        @Override
        public void pullBack(double[] gradient) {
            unknowns.fixed().pullBack(byState, gradient);
            Arrays.fill(byState, 0);
        }

        @Override
        public double add(int index, double weight, double[] gradient) {
            LinearForm[] forms = setMeans(index);
            double log = likelihood.logProbability(state, orders.all().get(index), means, byUtility, weight, byState);
            for (int k = 1; k < forms.length; k++) {
                forms[k].addTo(gradient, weight * byUtility[k]);
            }
            return log;
        }

        /** Adds an order's observed information, by central differences of its gradient by the utilities. */
        void addInformation(int index, double weight, DMatrixRMaj information) {
            Order order = orders.all().get(index);
            LinearForm[] forms = setMeans(index);
            for (int k = 1; k < forms.length; k++) {
                double mean = means[k];
                means[k] = mean + STEP;
                likelihood.logProbability(state, order, means, byUtility, 0, byState);
                means[k] = mean - STEP;
                likelihood.logProbability(state, order, means, below, 0, byState);
                means[k] = mean;
                for (int i = 1; i < forms.length; i++) {
                    double half = weight * (below[i] - byUtility[i]) / (4 * STEP);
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
