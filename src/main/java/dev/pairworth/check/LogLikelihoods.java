package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.result.Draws;
import dev.pairworth.text.Words;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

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
        int[] units = IntStream.range(0, scores.units().length)
                .flatMap(unit -> IntStream.range(0, (int) Math.ceil(scores.copies()[unit]))
                        .map(copy -> unit))
                .toArray();
        double[] shares = Arrays.stream(scores.copies())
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
            for (int draw = 0; draw < length; draw++) {
                // The scored draws run through one chain after another.
                double[] source =
                        byDraw.get((int) (((long) chain * length + draw) * byDraw.size() / ((long) chains * length)));
                float[] row = new float[units.length];
                for (int k = 0; k < row.length; k++) {
                    row[k] = (float) (shares[k] * source[units[k]]);
                }
                rows.get(chain).add(FloatBuffer.wrap(row));
            }
        }
        return new Draws(names(scores, units), rows);
    }

    /** A judge's or cluster's name; or a comparison's sides, outcome and judge, numbered where that repeats. */
    private static List<String> names(Pointwise scores, int[] units) {
        Set<String> used = new HashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (int unit : units) {
            int row = scores.units()[unit];
            String stem = scores.groups() == null ? describe(scores.data(), row) : scores.name(row);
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
