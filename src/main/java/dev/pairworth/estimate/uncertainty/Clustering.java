package dev.pairworth.estimate.uncertainty;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The clusters that standard errors must allow for.
 *
 * @param ways partitions of the data's rows; the judges', if it is among them, comes last
 * @param designFactor stands in for the sandwich where a method has none by cluster
 */
public record Clustering(List<Partition> ways, double designFactor) {
    public static final Clustering NONE = new Clustering(List.of(), 1);

    /** Refuses a way that puts one ranking's alternatives into different clusters. */
    public void requireWholeObservations(Comparisons data) {
        int[] length = data.runs().length();
        for (Partition way : ways) {
            if (IntStream.range(0, length.length)
                    .anyMatch(r -> length[r] == 0 && way.codes()[r] != way.codes()[r - 1])) {
                throw InputException.of(
                        Words.quote(way.name()) + " differs among the alternatives of one observation,",
                        " so it forms no clusters of observations. Use ",
                        Flag.CLUSTER.any(),
                        " none, or name another column.");
            }
        }
    }

    /** The ways that lie within no other. The rest add nothing to a sandwich. */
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
