package dev.pairworth.design;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.math.Variates;
import dev.pairworth.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Generates who compares what, for a simulation without a design of its own. Outcomes are placeholders. */
public final class Schedule {
    private static final long MAX_COMPARISONS = 50_000_000;

    private Schedule() {}

    /**
     * Each judge, or the tournament as a whole where there are none, takes pairs in random order and repeats none until
     * all are used. Sides are assigned at random.
     *
     * @param pairsEach how many comparisons each judge makes, or how many there are in all without judges
     * @param home whether the first side is at home
     */
    public static Comparisons generate(
            List<String> objects, List<String> judges, long pairsEach, boolean home, Variates random) {
        if ((double) pairsEach * Math.max(1, judges.size()) > MAX_COMPARISONS) {
            throw new InputException("A generated design has at most " + Words.count(MAX_COMPARISONS, "comparison")
                    + ". Ask for fewer.");
        }
        int n = objects.size();
        long pairs = (long) n * (n - 1) / 2;
        Map<String, String> covariates = home ? Map.of(Comparisons.HOME, "1") : Map.of();
        Comparisons.Builder builder = Comparisons.builder(List.copyOf(covariates.keySet()));
        objects.forEach(builder::object);
        for (int s = 0; s < Math.max(1, judges.size()); s++) {
            String judge = judges.isEmpty() ? null : judges.get(s);
            // A Fisher-Yates shuffle of the pairs' numbers that stores only the places it has touched.
            Map<Long, Long> moved = new HashMap<>();
            for (long k = 0; k < pairsEach; k++) {
                long last = pairs - 1 - k % pairs;
                long place = (long) (random.uniform() * (double) (last + 1));
                long pair = moved.getOrDefault(place, place);
                moved.put(place, moved.getOrDefault(last, last));
                moved.remove(last);
                int larger = (int) ((1 + Math.sqrt(1 + 8.0 * (double) pair)) / 2);
                int smaller = (int) (pair - (long) larger * (larger - 1) / 2);
                boolean swap = random.below(2) == 0;
                builder.add(new Comparison(
                        objects.get(swap ? larger : smaller),
                        objects.get(swap ? smaller : larger),
                        1,
                        1,
                        judge,
                        covariates));
            }
        }
        return builder.build();
    }
}
