package dev.pairworth.data;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Cuts rankings and choices into pairs that share no alternative, chosen without regard to the places. Under
 * independent errors those are independent comparisons of the paired model. They lose much of the information, so they
 * serve searches and never a fit.
 */
@Internal
public final class DisjointPairs {
    private DisjointPairs() {}

    /** Plain comparisons stay as they are. */
    public static Comparisons of(Comparisons data) {
        if (!data.hasRankings()) {
            return data;
        }
        Comparisons.Builder builder = data.similar();
        data.judges().forEach(builder::judge);
        boolean any = false;
        for (Observation each : data.observations()) {
            List<Observation.Alternative> all = each.alternatives();
            // The pairs must depend neither on the places nor on which columns were read.
            int salt = Objects.hashCode(each.judge())
                    + all.stream().mapToInt(one -> one.name().hashCode()).sum();
            double[] keys = all.stream()
                    .mapToDouble(one -> new SplittableRandom(
                                    ((long) salt << 32) + one.name().hashCode())
                            .nextDouble())
                    .toArray();
            int[] order = IntStream.range(0, keys.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> keys[k]))
                    .mapToInt(k -> k)
                    .toArray();
            for (int k = 0; k + 1 < order.length; k += 2) {
                if (all.get(order[k]).place() != all.get(order[k + 1]).place()) {
                    builder.add(each.pair(Math.min(order[k], order[k + 1]), Math.max(order[k], order[k + 1])));
                    any = true;
                }
            }
        }
        if (!any) {
            Observation first = data.observations().get(0);
            builder.add(first.pair(0, first.alternatives().size() - 1));
        }
        return builder.build(data.reading()).withTablesOf(data);
    }
}
