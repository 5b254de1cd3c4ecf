package dev.pairworth.check;

import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Checks;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Posterior predictive checks of rankings and choices (Gelman, Meng and Stern, 1996). Each replicate keeps every
 * observation's alternatives and the sizes of its places.
 *
 * <p>Most families have no closed form for the tables that a state leads one to expect. So several replicates are drawn
 * from each state, and both the data and each replicate are measured from the mean of the others. If the state is true
 * the two are exchangeable.
 */
final class OrderReplication {
    private static final int PER_STATE = 4;
    private static final int FEWEST_STATES = 60;
    private static final int MOST_STATES = 150;
    private static final double AFFORDABLE = 2e7;
    /** The work is cut into a fixed number of parts, so that the rounding does not depend on the threads. */
    private static final int PARTS = 6;

    private static final List<Map.Entry<Checks.Feature, Function<OrderTables.Counts, double[]>>> TABLES = List.of(
            Map.entry(Checks.Feature.FIRST_AND_LAST, OrderTables.Counts::extremes),
            Map.entry(Checks.Feature.PAIR_SHARES, OrderTables.Counts::pairs),
            Map.entry(Checks.Feature.ORDERINGS, OrderTables.Counts::orderings));

    /** One replicate: for each table, the data's distance and its own. */
    private record Trial(double[] observed, double[] replicated, double consistency) {}

    /** Some trials, and their share of the mean tables. */
    private record Part(List<Trial> trials, OrderTables.Counts expected) {}

    private final Design design;
    private final Orders orders;
    private final OrderTables tables;
    private final OrderTables.Counts observed;
    private final OrderTables.Counts expected;
    private final List<Trial> trials = new ArrayList<>();
    /** The effects that each replicate draws anew, because the states do not hold the real judges'. */
    private final List<Effect> unknown;

    OrderReplication(
            Design design,
            Orders orders,
            OrderSample sample,
            States states,
            boolean knowsJudges,
            long seed,
            Workers workers) {
        this.design = design;
        this.orders = orders;
        tables = new OrderTables(
                design.data(),
                Arrays.stream(orders.orderOf()).mapToObj(orders.all()::get).toList(),
                sample.counts());
        observed = tables.observed();
        expected = tables.empty();
        unknown = design.effects().stream()
                .filter(effect -> effect.perJudge() && !knowsJudges)
                .toList();
        int count = (int) Math.max(FEWEST_STATES, Math.min(MOST_STATES, AFFORDABLE / (PER_STATE * sample.work())));
        for (Part part : workers.during("predictive checks").map(PARTS, p -> part(states, count, p, seed))) {
            trials.addAll(part.trials());
            add(expected, 1, part.expected());
        }
    }

    private Part part(States states, int count, int index, long seed) {
        Part part = new Part(new ArrayList<>(), tables.empty());
        OrderLikelihood likelihood = orders.likelihood();
        for (int d = index; d < count; d += PARTS) {
            Workers.heedInterruption();
            double[] state = states.get(d, count);
            Variates random = Variates.seeded(seed + d);
            List<OrderTables.Counts> drawn = Stream.generate(() -> draw(state, likelihood, random))
                    .limit(PER_STATE)
                    .toList();
            for (int k = 0; k < PER_STATE; k++) {
                part.trials().add(trial(drawn, k));
                add(part.expected(), 1.0 / (PER_STATE * count), drawn.get(k));
            }
        }
        return part;
    }

    private OrderTables.Counts draw(double[] state, OrderLikelihood likelihood, Variates random) {
        unknown.forEach(effect -> effect.draw(state, random));
        double[] lead = new double[design.rows().size()];
        design.predict(state, lead);
        OrderTables.Counts counts = tables.empty();
        for (int e = 0; e < tables.entries().size(); e++) {
            Order order = tables.entries().get(e).order();
            double[] utilities = order.utilities(lead, new double[order.size()]);
            int[] ranking = new int[order.size()];
            for (long left = Math.round(tables.entries().get(e).count()); left > 0; left--) {
                likelihood.draw(state, order, utilities, random, ranking);
                tables.add(counts, e, ranking, 1);
            }
        }
        return counts;
    }

    private Trial trial(List<OrderTables.Counts> drawn, int own) {
        Trial trial =
                new Trial(new double[TABLES.size()], new double[TABLES.size()], tables.consistency(drawn.get(own)));
        for (int t = 0; t < TABLES.size(); t++) {
            Function<OrderTables.Counts, double[]> table = TABLES.get(t).getValue();
            double[] others = new double[table.apply(observed).length];
            IntStream.range(0, PER_STATE)
                    .filter(k -> k != own)
                    .forEach(k -> Vectors.addScaled(others, 1.0 / (PER_STATE - 1), table.apply(drawn.get(k))));
            trial.observed()[t] = Replicates.distance(table.apply(observed), others);
            trial.replicated()[t] = Replicates.distance(table.apply(drawn.get(own)), others);
        }
        return trial;
    }

    private static void add(OrderTables.Counts sum, double factor, OrderTables.Counts more) {
        Vectors.addScaled(sum.extremes(), factor, more.extremes());
        Vectors.addScaled(sum.pairs(), factor, more.pairs());
    }

    List<Checks.Predictive> predictive() {
        List<Checks.Predictive> checks = new ArrayList<>();
        IntStream.range(0, TABLES.size())
                .filter(t ->
                        Arrays.stream(TABLES.get(t).getValue().apply(observed)).anyMatch(count -> count > 0))
                .forEach(t -> checks.add(
                        check(TABLES.get(t).getKey(), trial -> trial.observed()[t], trial -> trial.replicated()[t])));
        double consistency = tables.consistency(observed);
        if (!Double.isNaN(consistency)) {
            checks.add(check(Checks.Feature.JUDGES_CONSISTENCY, trial -> consistency, Trial::consistency));
        }
        return checks;
    }

    private Checks.Predictive check(
            Checks.Feature feature, ToDoubleFunction<Trial> real, ToDoubleFunction<Trial> drawn) {
        return Replicates.check(
                feature, trials.stream().mapToDouble(real).average().orElseThrow(), trials, real, drawn);
    }

    List<Checks.Pair> worstPairs() {
        return Replicates.worstPairs(
                design.data().sides(), tables.pairs(), observed.pairs(), expected.pairs(), cell -> 1);
    }

    /** The count of first or last places that is furthest from expectation, in words. */
    String worstExtreme() {
        double[] real = observed.extremes();
        double[] mean = expected.extremes();
        int cell = IntStream.range(0, real.length)
                .boxed()
                .max(Comparator.comparingDouble(e -> Math.abs(Math.sqrt(real[e]) - Math.sqrt(mean[e]))))
                .orElseThrow();
        return design.data().sides().get(cell / 2) + " came " + (cell % 2 == 0 ? "first " : "last ")
                + Words.count(Math.rint(real[cell]), "time") + " where it expects "
                + Words.number(Math.rint(mean[cell]));
    }
}
