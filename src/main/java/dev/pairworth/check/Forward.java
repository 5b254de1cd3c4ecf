package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.design.Design;
import dev.pairworth.design.Projection;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.store.States;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Scores models forward in time, on a rolling origin (Tashman, 2000). The comparisons after the first quarter are cut
 * into stretches of time, and each stretch is predicted by a new fit to all that came before it.
 *
 * @param column says when comparisons were made
 * @param starts the first time of each stretch
 * @param designs those of all the fits that are scored on these terms
 */
record Forward(String column, long[] starts, List<Design> designs) {
    private static final double FIRST_SHARE = 0.25;
    /** There are as many stretches as make this many rows to fit, within the limits that follow. */
    private static final int ROWS_REFITTED = 200_000;

    private static final int FEWEST_STRETCHES = 4;
    private static final int MOST_STRETCHES = 20;
    private static final int MAX_DRAWS = 1000;
    /** The number of batches of successive draws, from whose spread the Monte Carlo error is estimated. */
    private static final int BATCHES = 10;

    /** The scores, and the number of stretches whose chains did not settle. */
    record Result(Pointwise scores, long unsettled) {}

    private record Stretch(int[] rows, double[] scores, double variance, boolean settled) {}

    /** Splits by the models' time, or if no model has time, by the dates that a fit has kept. */
    static Optional<Forward> ofDates(List<Design> designs) {
        return of(designs)
                .or(() -> designs.stream()
                        .flatMap(design -> Names.column(
                                Model.DATE, design.data().covariates().keySet())
                                .map(column -> of(column, design, designs))
                                .stream())
                        .filter(forward -> forward.starts.length > 0)
                        .findFirst());
    }

    /** Splits by the time of the first model that has one; empty if none has, or all comparisons were made at once. */
    static Optional<Forward> of(List<Design> designs) {
        return designs.stream()
                .flatMap(design -> design.frame().timeColumn().map(column -> of(column, design, designs)).stream())
                .filter(forward -> forward.starts.length > 0)
                .findFirst();
    }

    private static Forward of(String column, Design timed, List<Design> designs) {
        long[] times = timed.frame().times(column);
        Comparisons data = timed.data();
        SortedMap<Long, Double> counts = new TreeMap<>();
        IntStream.range(0, times.length).forEach(r -> counts.merge(times[r], data.count(r), Double::sum));
        int stretches = Math.max(FEWEST_STRETCHES, Math.min(MOST_STRETCHES, ROWS_REFITTED / data.size()));
        double total = data.total();
        LongStream.Builder starts = LongStream.builder();
        double before = 0;
        int latest = -1;
        for (Map.Entry<Long, Double> time : counts.entrySet()) {
            int stretch = (int) Math.floor(stretches * (before / total - FIRST_SHARE) / (1 - FIRST_SHARE) + 1e-9);
            if (stretch > latest || (latest < 0 && before > 0 && time.getKey().equals(counts.lastKey()))) {
                starts.add(time.getKey());
                latest = stretch;
            }
            before += time.getValue();
        }
        return new Forward(column, starts.build().toArray(), designs);
    }

    Result score(Design fitted, Sampling sampling, long seed, Workers workers) {
        Design design = dated(fitted);
        long[] times = design.frame().times(column);
        List<Stretch> stretches = workers.during("fits to the past").map(starts.length, k -> {
            long end = k + 1 < starts.length ? starts[k + 1] : Long.MAX_VALUE;
            Design past = design.select(IntStream.range(0, times.length)
                    .filter(r -> times[r] < starts[k])
                    .toArray());
            int[] rows = IntStream.range(0, times.length)
                    .filter(r -> times[r] >= starts[k] && times[r] < end)
                    .toArray();
            Sampling.Sample sample = sampling.sample(past, seed + k);
            Projection projection = new Projection(past, design.data().select(rows));
            int[] units = Arrays.stream(projection.design().data().starts())
                    .map(r -> rows[r])
                    .toArray();
            UnaryOperator<double[]> forecast =
                    projection.design().responses().forecast(projection, Variates.seeded(~(seed + k)));
            double[][] batches = predict(forecast, units.length, sample.states());
            double[] scores = Arrays.stream(batches)
                    .mapToDouble(own -> Vectors.logSumExp(own) - Math.log(BATCHES))
                    .toArray();
            // By the delta method, a batch moves the total by the sum of its probabilities over their means.
            double[] totals = new double[BATCHES];
            for (int r = 0; r < units.length; r++) {
                for (int b = 0; b < BATCHES; b++) {
                    totals[b] += design.data().observed(units[r]) * Math.exp(batches[r][b] - scores[r]);
                }
            }
            return new Stretch(units, scores, Vectors.variance(totals) / BATCHES, sample.settled());
        });
        return new Result(
                Pointwise.ofFuture(
                        design.data(),
                        stretches.stream()
                                .flatMapToInt(each -> Arrays.stream(each.rows()))
                                .toArray(),
                        stretches.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.scores()))
                                .toArray(),
                        stretches.stream().mapToDouble(Stretch::variance).sum()),
                stretches.stream().filter(each -> !each.settled()).count());
    }

    /** What was predicted from what, in words. */
    String describe() {
        Design timed = designs.stream()
                .filter(design -> design.data().covariates().containsKey(column))
                .findFirst()
                .orElseThrow();
        long[] times = timed.frame().times(column);
        int first = IntStream.range(0, times.length)
                .filter(r -> times[r] == starts[0])
                .findFirst()
                .orElseThrow();
        return "The " + timed.data().noun() + "s from "
                + Words.printable(
                        Objects.requireNonNull(timed.data().covariates().get(column))
                                .text(first)) + " on were predicted"
                + (starts.length == 1 ? "" : " in " + starts.length + " stretches of time, each")
                + " by a new fit to the earlier ones alone.";
    }

    /** A fit without time may not have kept the dates. Its model is then bound to the data of one that did. */
    private Design dated(Design design) {
        if (design.data().covariates().containsKey(column)) {
            return design;
        }
        Comparisons own = design.data();
        Set<String> used =
                design.frame().model().columns().stream().map(Texts::key).collect(Collectors.toSet());
        List<String> needed = own.covariates().keySet().stream()
                .filter(name -> used.contains(Texts.key(name))
                        || used.contains(Texts.key(name.replaceFirst("^(first|second)_", ""))))
                .toList();
        Comparisons dated = designs.stream()
                .map(Design::data)
                .filter(data -> data.covariates().containsKey(column)
                        && data.covariates().keySet().containsAll(needed)
                        && (own.judges().isEmpty() || data.judges().equals(own.judges())))
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "A model with time is scored on the future,"
                                + " and so must the others be. But no fit here kept both "
                                + Words.quote(column) + " and what the others need: "
                                + (needed.isEmpty() ? "the judges" : Words.and(needed))
                                + ". Give the model with time those too, or use ",
                        Flag.LEAVE_OUT.set("comparison"),
                        "."))
                .withObjects(own.objectTable());
        return Designs.of(design.frame().model(), own.judges().isEmpty() ? dated : dated.withJudges(own.judgeTable()));
    }

    /** The log of each observation's mean probability in each batch of draws. */
    private static double[][] predict(UnaryOperator<double[]> forecast, int count, States states) {
        int each = Math.min(MAX_DRAWS, states.size()) / BATCHES;
        double[][] logMeans = new double[count][BATCHES];
        double[][] logs = new double[logMeans.length][each];
        for (int b = 0; b < BATCHES; b++) {
            for (int d = 0; d < each; d++) {
                double[] scores = forecast.apply(states.get(b * each + d, BATCHES * each));
                for (int r = 0; r < logs.length; r++) {
                    logs[r][d] = scores[r];
                }
            }
            for (int r = 0; r < logs.length; r++) {
                logMeans[r][b] = Vectors.logSumExp(logs[r]) - Math.log(each);
            }
        }
        return logMeans;
    }
}
