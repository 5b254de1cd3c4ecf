package dev.pairworth.estimate.uncertainty;

import dev.pairworth.data.Partition;
import java.util.ArrayList;
import java.util.List;

/**
 * The clusters that standard errors must allow for.
 *
 * @param ways partitions of the data's rows; the judges', if it is among them, comes last
 * @param designFactor stands in for the sandwich where a method has none by cluster
 */
public record Clustering(List<Partition> ways, double designFactor) {
    public static final Clustering NONE = new Clustering(List.of(), 1);

    /** Without the ways that lie within another, which add nothing to a sandwich. */
    List<Partition> coarsest() {
        List<Partition> kept = new ArrayList<>();
        for (Partition way : ways) {
            if (kept.stream().noneMatch(way::isNestedIn)) {
                kept.removeIf(other -> other.isNestedIn(way));
                kept.add(way);
            }
        }
        return kept;
    }
}
