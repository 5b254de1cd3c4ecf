package dev.pairworth.report;

import dev.pairworth.result.Correlations;
import dev.pairworth.result.Scale;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shows how judges' tastes vary and go together. */
final class TasteText {
    private static final int WIDEST_MATRIX = 12;

    private record Pair(String a, String b, double correlation) {
        @Override
        public String toString() {
            return a + " and " + b + " (" + Words.decimal(correlation, 2) + ")";
        }
    }

    private TasteText() {}

    static String of(Correlations tastes, Scale scale) {
        List<String> objects = tastes.objects();
        int shown = objects.size() > 2 && objects.size() <= WIDEST_MATRIX ? objects.size() - 1 : 0;
        List<String> header = new ArrayList<>(List.of("", "Tastes", scale == Scale.ERROR ? "sd" : ""));
        IntStream.rangeClosed(1, shown).forEach(j -> header.add(Integer.toString(j)));
        TextTable table = new TextTable("rl" + "r".repeat(1 + shown), header);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < objects.size(); i++) {
            List<String> row = new ArrayList<>(List.of(
                    Integer.toString(i + 1),
                    objects.get(i),
                    Words.decimal(tastes.sds().get(i), 2)));
            for (int j = 0; j < shown; j++) {
                row.add(j < i ? Words.decimal(tastes.matrix().get(i).get(j), 2) : "");
            }
            for (int j = 0; j < i; j++) {
                pairs.add(new Pair(
                        objects.get(j), objects.get(i), tastes.matrix().get(i).get(j)));
            }
            table.add(row);
        }
        return table
                + Prose.paragraph(
                        scale == Scale.ERROR
                                ? centredLegend(objects.size(), shown > 0, pairs)
                                : unitLegend(tastes, pairs));
    }

    private static String centredLegend(int objects, boolean matrix, List<Pair> pairs) {
        String sds = "How much judges differ on each object (sd)";
        return objects == 2
                ? sds + "."
                : sds + (matrix ? ", and how their tastes correlate." : ".") + extremes(pairs)
                        + " Tastes are measured from each judge's own average, so unrelated ones come out near "
                        + Words.decimal(-1.0 / (objects - 1), 2) + ".";
    }

    private static String unitLegend(Correlations tastes, List<Pair> pairs) {
        double limit = tastes.largestRescaling();
        return "Correlations of tastes with variance 1." + extremes(pairs)
                + " Multiplying every 1 - r by one factor fits equally well"
                + (limit > 0
                        ? ", and the matrix is positive definite for factors up to "
                                + Words.decimal(Math.floor(100 * limit) / 100, 2)
                        : "")
                + ".";
    }

    private static String extremes(List<Pair> pairs) {
        List<Pair> sorted = pairs.stream()
                .filter(pair -> !Double.isNaN(pair.correlation()))
                .sorted(Comparator.comparingDouble(Pair::correlation))
                .toList();
        return sorted.isEmpty()
                ? ""
                : " Highest: " + sorted.get(sorted.size() - 1) + ". Lowest: " + sorted.get(0) + ".";
    }
}
