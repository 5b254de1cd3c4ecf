package dev.pairworth.testing;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Skipping;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A joint-distribution test in the manner of Geweke (2004). Parameters are drawn from the prior and data from them, so
 * the parameters are a draw from the posterior. A correct sampler leaves their joint distribution with the data as it
 * is, so the change in any function of the two has mean zero. Replications are independent, and the functions bounded.
 */
public final class Calibration {
    /** Two-sided 1e-7 for each statistic. The suite has under 10,000, so its false-alarm rate is below 1 in 1,000. */
    public static final double CRITICAL_Z = 5.33;

    private final List<double[]> changes = new ArrayList<>();

    /** True parameters, and the design of data drawn from them. */
    public record Replication(Design design, double[] truth) {}

    public static List<Replication> replicate(Model model, Comparisons schedule, int count, Variates random) {
        Design blank = Designs.of(model, schedule);
        return Stream.generate(() -> blank.drawPrior(random))
                .flatMap(truth ->
                        outcomes(blank, truth, random)
                                .map(data -> new Replication(Designs.of(model, data), truth))
                                .stream())
                .limit(count)
                .toList();
    }

    /**
     * None if every pair was skipped, or every one at home, which takes a node out of the model. To select by the data
     * alone leaves each posterior as it is.
     */
    private static Optional<Comparisons> outcomes(Design blank, double[] truth, Variates random) {
        try {
            return Optional.of(new Simulator(blank).outcomes(truth, random))
                    .filter(data -> data.hasHome() == blank.data().hasHome());
        } catch (InputException e) {
            if (blank.blocks(Skipping.class).isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Functions of the values, of neighbouring values together, and of the state and the data together. */
    public static double[] statistics(Design design, double[] state, double[] values) {
        DoubleStream.Builder statistics = DoubleStream.builder();
        for (int i = 0; i < values.length; i++) {
            double squashed = squash(values[i]);
            statistics
                    .add(squashed)
                    .add(squash(Math.log(Math.abs(values[i]) + 1e-9) / 3))
                    .add(squashed * squash(values[(i + 1) % values.length]));
        }
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        double[] eta = predictors.mean();
        double[] unused = new double[state.length];
        statistics.add(squash(design.orders()
                .map(orders -> orders.scorer().sum(orders.weight(), eta, state, new double[eta.length], unused)
                        / design.data().total())
                .orElseGet(() -> design.likelihood()
                                .logLikelihood(design.rows(), predictors, state, Predictors.of(design), unused)
                        / design.rows().total())));
        return statistics
                .add(squash(Vectors.dot(eta, eta) / eta.length / 4))
                .build()
                .toArray();
    }

    public void add(double[] before, double[] after) {
        changes.add(IntStream.range(0, before.length)
                .mapToDouble(i -> after[i] - before[i])
                .toArray());
    }

    /** The largest z score of a mean change; it throws if nothing changed at all. */
    public double largestZ() {
        return IntStream.range(0, changes.get(0).length)
                .mapToObj(i -> changes.stream().mapToDouble(change -> change[i]).toArray())
                .filter(x -> !(Vectors.variance(x) < 1e-16))
                .mapToDouble(x -> Math.abs(Vectors.mean(x)) / Math.sqrt(Vectors.variance(x) / x.length))
                .max()
                .orElseThrow();
    }

    private static double squash(double x) {
        return x / Math.sqrt(1 + x * x);
    }
}
