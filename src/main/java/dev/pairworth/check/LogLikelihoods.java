package dev.pairworth.check;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.model.Model;
import dev.pairworth.result.Draws;
import dev.pairworth.text.Words;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pointwise log-likelihood as loo and ArviZ take it: chain by chain, with a column for every copy of a unit. */
final class LogLikelihoods {
    private static final int MOST_COLUMNS = 125_000;

    private LogLikelihoods() {}

    static void requireRoom(Comparisons data) {
        double columns = Arrays.stream(data.starts())
                .mapToDouble(row -> Math.ceil(data.observed(row)))
                .sum();
        if (columns > MOST_COLUMNS) {
            throw InputException.of(
                    "A pointwise log-likelihood has at most " + Words.count(MOST_COLUMNS, "unit") + ", and these are "
                            + Words.count(columns, data.noun()) + ". Name a larger unit with ",
                    Flag.LEAVE_OUT.any(),
                    ", or let 'pairworth check' do the cross-validation.");
        }
    }

    /** A count of 2.5 gives two whole columns and one that is halved. */
    static Draws of(Pointwise scores, int chains) {
        String[] stems = Arrays.stream(scores.units())
                .mapToObj(unit -> stem(scores, unit))
                .toArray(String[]::new);
        int[] order = order(scores, stems);
        int[] units = Arrays.stream(order)
                .flatMap(unit -> IntStream.range(0, (int) Math.ceil(scores.copies()[unit]))
                        .map(copy -> unit))
                .toArray();
        double[] shares = Arrays.stream(order)
                .mapToDouble(unit -> scores.copies()[unit])
                .flatMap(copies ->
                        IntStream.range(0, (int) Math.ceil(copies)).mapToDouble(copy -> Math.min(1, copies - copy)))
                .toArray();
        List<double[]> byDraw = scores.byDraw();
        int wanted =
                (int) Math.min(byDraw.size(), Math.max(Pointwise.FEWEST_DRAWS, Pointwise.MAX_VALUES / units.length));
        int length = Math.max(1, wanted / chains);
        List<List<FloatBuffer>> rows = new ArrayList<>();
        for (int chain = 0; chain < chains; chain++) {
            rows.add(new ArrayList<>());
            // The scored draws run through one chain after another.
            int from = (chain * byDraw.size() + chains - 1) / chains;
            int to = ((chain + 1) * byDraw.size() + chains - 1) / chains;
            for (int draw = 0; draw < length; draw++) {
                double[] source = byDraw.get(Math.min(byDraw.size() - 1, from + draw * (to - from) / length));
                float[] row = new float[units.length];
                for (int k = 0; k < row.length; k++) {
                    row[k] = (float) (shares[k] * source[units[k]]);
                }
                rows.get(chain).add(FloatBuffer.wrap(row));
            }
        }
        return new Draws(names(stems, units), rows);
    }

    /**
     * Other programs pair two fits' columns by their places, and each model merges rows in its own way. So the units
     * are sorted by their names, and then by their covariates, with those first that most fits keep.
     */
    private static int[] order(Pointwise scores, String[] stems) {
        Comparator<Integer> order = Comparator.comparing(unit -> stems[unit]);
        Map<String, Column> columns = scores.groups() == null ? scores.data().covariates() : Map.of();
        for (String name : Stream.concat(
                        Stream.of(Comparisons.HOME, Model.DATE),
                        columns.keySet().stream().sorted())
                .filter(columns::containsKey)
                .toList()) {
            Column column = Objects.requireNonNull(columns.get(name));
            order = order.thenComparing(unit -> column.text(scores.units()[unit]));
        }
        return IntStream.range(0, stems.length)
                .boxed()
                .sorted(order)
                .mapToInt(unit -> unit)
                .toArray();
    }

    private static String stem(Pointwise scores, int unit) {
        return scores.groups() == null ? describe(scores.data(), unit) : scores.name(unit);
    }

    /** A judge's or cluster's name; or a comparison's sides, outcome and judge, numbered where that repeats. */
    private static List<String> names(String[] stems, int[] units) {
        Set<String> used = new HashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (int unit : units) {
            String stem = stems[unit];
            String name = stem;
            while (!used.add(name)) {
                name = stem + " #" + (counts.merge(stem, 1, Integer::sum) + 1);
            }
            names.add(name);
        }
        return names;
    }

    private static String describe(Comparisons data, int row) {
        return Observations.name(data, row)
                + (data.hasRankings() ? "" : ": " + data.grades().spell(data.outcome(row)))
                + (data.judges().isEmpty() ? "" : " (" + data.judges().get(data.judge(row)) + ")");
    }
}
