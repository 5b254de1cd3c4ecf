package dev.pairworth.report.text;

import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Scale;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shows how judges' tastes vary and go together. */
public final class TasteText {
    private static final int WIDEST_MATRIX = 12;

    private record Pair(String a, String b, double correlation) {
        @Override
        public String toString() {
            return a + " and " + b + " (" + Words.decimal(correlation, 2) + ")";
        }
    }

    private TasteText() {}

    static String of(Correlations tastes, Fit fit) {
        return of(tastes, fit.setup().scale());
    }

    static String of(Correlations tastes, Scale scale) {
        List<String> objects = tastes.objects();
        int shown = objects.size() > 2 && objects.size() <= WIDEST_MATRIX ? objects.size() - 1 : 0;
        List<String> header = new ArrayList<>(
                List.of("", isOfUtilities(tastes) ? "Utilities" : "Tastes", scale == Scale.ERROR ? "sd" : ""));
        IntStream.rangeClosed(1, shown).forEach(j -> header.add(Integer.toString(j)));
        Grid table = new Grid("rl" + "r".repeat(1 + shown), header);

        for (int i = 0; i < objects.size(); i++) {
            List<String> row = new ArrayList<>(List.of(
                    Integer.toString(i + 1),
                    objects.get(i),
                    Words.decimal(tastes.sds().get(i), 2)));
            for (int j = 0; j < shown; j++) {
                row.add(j < i ? Words.decimal(tastes.matrix().get(i).get(j), 2) : "");
            }

            table.add(row);
        }
        String sds = isOfUtilities(tastes)
                ? "How much each object's utility varies among judges (sd)"
                        + (shown > 0 ? ", and how the utilities correlate. " : ". ")
                : "How much judges differ on each object (sd)"
                        + (shown > 0 ? ", and how their tastes correlate. " : ". ");
        return table + Prose.paragraph(((scale == Scale.ERROR ? sds : "") + legend(tastes, scale)).strip());
    }

    /** Tastes and errors together, where one observation for each judge cannot tell them apart. */
    private static boolean isOfUtilities(Correlations tastes) {
        return tastes.node().equals(ParameterNames.UTILITY);
    }

    public static String legend(Correlations tastes, Scale scale) {
        List<String> objects = tastes.objects();
        List<Pair> pairs = IntStream.range(0, objects.size())
                .boxed()
                .flatMap(i -> IntStream.range(0, i)
                        .mapToObj(j -> new Pair(
                                objects.get(j),
                                objects.get(i),
                                tastes.matrix().get(i).get(j))))
                .toList();
        return (scale == Scale.ERROR
                        ? centredLegend(isOfUtilities(tastes) ? "Utilities" : "Tastes", objects.size(), pairs)
                        : unitLegend(tastes, pairs))
                .strip();
    }

    private static String centredLegend(String noun, int objects, List<Pair> pairs) {
        return objects == 2
                ? ""
                : extremes(pairs)
                        + " " + noun + " are measured from each judge's own average, so unrelated ones come out near "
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
