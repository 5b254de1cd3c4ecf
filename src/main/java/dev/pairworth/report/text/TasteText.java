package dev.pairworth.report.text;

import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Scale;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Prose;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shows how judges' tastes vary and go together. */
public final class TasteText {
    /** Stands for a correlation that the data leave open. */
    public static final String OPEN = "?";

    private static final int WIDEST_MATRIX = 12;

    private TasteText() {}

    static String of(Correlations tastes, Fit fit) {
        TastePairs pairs = new TastePairs(fit, tastes);
        boolean centred = pairs.scale() == Scale.ERROR;
        List<String> objects = tastes.objects();
        int shown = pairs.anyKnown() && objects.size() <= WIDEST_MATRIX ? objects.size() - 1 : 0;
        if (!centred && !pairs.anyKnown()) {
            return Prose.paragraph(legend(pairs, false));
        }
        Columns<Integer> columns = Columns.ofIndices(objects.size())
                .integers("", i -> i + 1)
                .left(noun(tastes), objects::get)
                .decimals(centred ? "sd" : "", 2, tastes.sds()::get);
        IntStream.range(0, shown)
                .forEach(j -> columns.right(Integer.toString(j + 1), i -> j >= i ? "" : correlation(pairs, i, j)));
        String sds = isOfUtilities(tastes)
                ? "How much each object's utility varies among judges (sd)"
                        + (shown > 0 ? ", and how the utilities correlate. " : ". ")
                : "How much judges differ on each object (sd)"
                        + (shown > 0 ? ", and how their tastes correlate. " : ". ");
        return columns.table() + Prose.paragraph(((centred ? sds : "") + legend(pairs, shown > 0)).strip());
    }

    private static String correlation(TastePairs pairs, int i, int j) {
        return pairs.isKnown(i, j)
                ? Words.decimal(pairs.tastes().matrix().get(i).get(j), 2)
                : OPEN;
    }

    /** Tastes and errors together, where one observation for each judge cannot tell them apart. */
    private static boolean isOfUtilities(Correlations tastes) {
        return tastes.node().equals(ParameterNames.UTILITY);
    }

    private static String noun(Correlations tastes) {
        return isOfUtilities(tastes) ? "Utilities" : "Tastes";
    }

    /** The text on the correlations of tastes, to go with a table of them or to stand without one. */
    public static String legend(TastePairs pairs, boolean tabled) {
        Correlations tastes = pairs.tastes();
        if (!pairs.anyKnown()) {
            return tastes.objects().size() == 2
                    ? ""
                    : "The data say too little about which objects are liked by the same judges,"
                            + " so no correlations are shown.";
        }
        String notes = extreme(" Highest: ", pairs, 1)
                + extreme(" Lowest: ", pairs, -1)
                + (tabled && !pairs.allKnown() ? " A " + OPEN + " marks one that the data say too little about." : "");
        return (pairs.scale() == Scale.ERROR
                        ? notes + " " + noun(tastes)
                                + " are measured from each judge's own average, so unrelated ones come out near "
                                + Words.decimal(pairs.unrelated(), 2) + "."
                        : unitLegend(tastes.largestRescaling(), notes))
                .strip();
    }

    private static String unitLegend(double limit, String notes) {
        return "Correlations of tastes with variance 1." + notes
                + " Multiplying every 1 - r by one factor fits equally well"
                + (limit > 0
                        ? ", and the matrix is positive definite for factors up to "
                                + Words.decimal(Math.floor(100 * limit) / 100, 2)
                        : "")
                + ".";
    }

    /** The furthest on one side, of the correlations that are clearly not those of unrelated tastes. */
    private static String extreme(String label, TastePairs pairs, int side) {
        List<String> objects = pairs.tastes().objects();
        return pairs.clear(side).stream()
                .max(Comparator.comparingDouble(
                        pair -> side * pair.correlation().value()))
                .map(pair -> label + objects.get(pair.first()) + " and " + objects.get(pair.second()) + " ("
                        + Words.decimal(pair.correlation().value(), 2) + ").")
                .orElse("");
    }
}
