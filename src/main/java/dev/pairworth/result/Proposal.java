package dev.pairworth.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs to compare, the most useful first. */
public record Proposal(List<Pair> pairs, Remarks remarks) implements Printable {
    /**
     * One pair that is proposed for comparison.
     *
     * @param judge who is to compare it, empty if that is open, and null in a study without judges
     * @param gain the share of the remaining uncertainty that it is expected to remove; NaN without data
     * @param joins whether it links groups that never met, or brings in a new object
     */
    public record Pair(
            String first, String second, @Nullable String judge, double gain, boolean joins) {}

    public Proposal {
        pairs = List.copyOf(pairs);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
