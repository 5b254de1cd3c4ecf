package dev.pairworth.report;

import dev.pairworth.result.Correlations;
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

    static String of(Correlations tastes) {
        List<String> objects = tastes.objects();
        int shown = objects.size() > 2 && objects.size() <= WIDEST_MATRIX ? objects.size() - 1 : 0;
        List<String> header = new ArrayList<>(List.of("", "Tastes", "sd"));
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
        String meaning = "How much judges differ on each object (sd)";
        if (objects.size() == 2) {
            return table + Prose.paragraph(meaning + ".");
        }
        pairs.sort(Comparator.comparingDouble(Pair::correlation));
        return table
                + Prose.paragraph(meaning + (shown > 0 ? ", and how their tastes correlate" : "") + ". Most alike: "
                        + pairs.get(pairs.size() - 1) + ". Most opposed: " + pairs.get(0)
                        + ". Tastes are measured from each judge's own average, so unrelated ones come out near "
                        + Words.decimal(-1.0 / (objects.size() - 1), 2) + ".");
    }
}
