package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.math.Variates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rankings and choices of a design, in a canonical order, and merged where the model cannot tell them apart. The
 * rows then only carry the leads: their weights shape coordinates, and their outcomes mean nothing.
 *
 * @param weight each one's count, as it has aged
 * @param judge each one's judge, or 0 throughout where the model ignores judges
 * @param starts the first row of each observation of the data
 * @param orderOf the order that each observation of the data went into
 * @param longest the most alternatives in one
 */
public record Orders(
        List<Order> all,
        double[] weight,
        int[] judge,
        int[] starts,
        int[] orderOf,
        int longest,
        IntFunction<OrderLikelihood> family)
        implements Responses {
    /** The family gives a likelihood for up to so many alternatives. */
    public static Orders of(
            Comparisons data, Rows rows, IntToDoubleFunction ageing, IntFunction<OrderLikelihood> family) {
        int[] starts = data.starts();
        Order[] given = Arrays.stream(starts)
                .mapToObj(start -> Order.of(data, rows, start))
                .toArray(Order[]::new);
        List<Order> all = new ArrayList<>();
        int[] orderOf = new int[given.length];
        double[] weight = new double[given.length];
        int[] judge = new int[given.length];
        IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparing(o -> given[o], Order.CANONICAL))
                .forEach(o -> {
                    if (all.isEmpty() || Order.CANONICAL.compare(all.get(all.size() - 1), given[o]) != 0) {
                        // A copy, so that a pass finds them in memory as it goes.
                        all.add(new Order(
                                given[o].sides().clone(),
                                given[o].rows().clone(),
                                given[o].ends().clone()));
                    }
                    orderOf[o] = all.size() - 1;
                    weight[orderOf[o]] += data.observed(starts[o]) * ageing.applyAsDouble(starts[o]);
                    judge[orderOf[o]] = rows.judge()[rows.rowOf()[starts[o]]];
                });
        return new Orders(
                List.copyOf(all),
                Arrays.copyOf(weight, all.size()),
                Arrays.copyOf(judge, all.size()),
                starts,
                orderOf,
                all.stream().mapToInt(Order::size).max().orElseThrow(),
                family);
    }

    /**
     * About how many pairs tell as much as the observation of each row of the data. Under Plackett-Luce, a choice among
     * n equals has information whose trace is 1 - 1 / n.
     */
    public static double[] pairEquivalents(Comparisons data) {
        double[] pairs = new double[data.size()];
        for (int start : data.starts()) {
            int[] ends = Order.ends(data, start);
            int size = ends[ends.length - 1];
            double trace = IntStream.range(0, ends.length - 1)
                    .mapToDouble(p -> 1 - 1.0 / (size - (p == 0 ? 0 : ends[p - 1])))
                    .sum();
            Arrays.fill(pairs, start, start + size - 1, Math.max(1, Math.rint(128 * trace)) / 64); // exact in sums
        }
        return pairs;
    }

    /** The sum of the {@link #pairEquivalents} over all observations. */
    public static double totalInPairs(Comparisons data) {
        double[] pairs = pairEquivalents(data);
        return IntStream.range(0, pairs.length)
                .mapToDouble(row -> pairs[row] * data.count(row))
                .sum();
    }

    @Override
    public int indexOf(int dataRow) {
        return orderOf[Arrays.binarySearch(starts, dataRow)];
    }

    @Override
    public double[] key(int index, Predictors predictors) {
        Order order = all.get(index);
        return DoubleStream.concat(
                        Arrays.stream(order.utilities(predictors.mean(), new double[order.size()])),
                        IntStream.concat(Arrays.stream(order.sides()), Arrays.stream(order.ends()))
                                .asDoubleStream())
                .toArray();
    }

    @Override
    public LikelihoodSum sum(Design design, int threads) {
        return new OrderSum(this, Slices.of(rows(), threads));
    }

    @Override
    public Optional<RowPass> fusedPass(Design design, int threads) {
        return likelihood().fastPass(design, this, threads);
    }

    @Override
    public UnaryOperator<double[]> forecast(Projection projection, Variates random) {
        return new OrderForecast(projection, this, random)::logProbabilities;
    }

    /** Each new observation keeps the sizes of its places. */
    @Override
    public Comparisons simulate(Design design, double[] state, Variates random) {
        OrderLikelihood likelihood = likelihood();
        double[] lead = Predictors.of(design).set(design.effects(), state).mean();
        ObservationBuilder builder = new ObservationBuilder(design.data().similar());
        List<Observation> observations = design.data().observations();
        for (int o = 0; o < observations.size(); o++) {
            Observation given = observations.get(o);
            Order order = all.get(orderOf[o]);
            double[] utilities = order.utilities(lead, new double[order.size()]);
            int[] ranking = new int[order.size()];
            for (int copy = 0; copy < given.count(); copy++) {
                likelihood.draw(state, order, utilities, random, ranking);
                builder.addAt(0, reordered(given, ranking));
            }
        }
        return builder.build();
    }

    private static Observation reordered(Observation given, int[] ranking) {
        List<Observation.Alternative> old = given.alternatives();
        List<Observation.Alternative> placed = IntStream.range(0, ranking.length)
                .mapToObj(at -> new Observation.Alternative(
                        old.get(ranking[at]).name(),
                        old.get(at).place(),
                        old.get(ranking[at]).covariates()))
                .toList();
        return new Observation(placed, 1, given.judge(), given.covariates());
    }

    /** The rows that a pass reads. One that several orders share counts for each. */
    public int rows() {
        return rowsBefore(size());
    }

    int rowsBefore(int order) {
        return all.subList(0, order).stream()
                .mapToInt(each -> each.rows().length)
                .sum();
    }

    /**
     * Where each of so many slices with about as many rows begins, and at last where they end. A slice may be empty.
     */
    public int[] cuts(int slices) {
        int[] cuts = new int[slices + 1];
        long total = rows();
        int order = 0;
        int before = 0;
        for (int s = 1; s <= slices; s++) {
            while (before < total * s / slices) {
                before += all.get(order++).rows().length;
            }
            cuts[s] = order;
        }
        return cuts;
    }

    /** One for each thread. */
    public OrderLikelihood likelihood() {
        return family.apply(longest);
    }

    @Override
    public Scorer scorer() {
        return new Scorer(this, likelihood(), new double[longest], new double[longest]);
    }

    /** Scores orders from the rows' leads. It holds the utilities of the last, and the gradient by those. */
    public record Scorer(Orders orders, OrderLikelihood likelihood, double[] utilities, double[] byUtility)
            implements Responses.Scorer {
        private static final double[] NO_GRADIENT = {};

        public double logProbability(int index, double[] lead, double[] state) {
            return logProbability(index, lead, state, 0, NO_GRADIENT);
        }

        @Override
        public double logProbability(int index, Predictors at, double[] state) {
            return logProbability(index, at.mean(), state);
        }

        /** Returns the log probability, and adds its weighted gradient by the likelihood's own parameters. */
        double logProbability(int index, double[] lead, double[] state, double weight, double[] gradient) {
            Order order = orders.all.get(index);
            return likelihood.logProbability(
                    state, order, order.utilities(lead, utilities), byUtility, weight, gradient);
        }

        @Override
        public double add(
                int index, double weight, Predictors at, double[] state, Predictors byPredictors, double[] gradient) {
            double log = logProbability(index, at.mean(), state, weight, gradient);
            orders.all.get(index).pullBack(weight, byUtility, byPredictors.mean());
            return log;
        }

        /** The weighted sum over all orders. Adds its gradient by the rows' leads and by its own parameters. */
        public double sum(double[] weights, double[] lead, double[] state, double[] byLead, double[] gradient) {
            double sum = 0;
            for (int o = 0; o < weights.length; o++) {
                if (weights[o] != 0) {
                    sum += weights[o] * logProbability(o, lead, state, weights[o], gradient);
                    orders.all.get(o).pullBack(weights[o], byUtility, byLead);
                }
            }
            return sum;
        }
    }
}
