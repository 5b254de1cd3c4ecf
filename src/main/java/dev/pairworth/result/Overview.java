package dev.pairworth.result;

import dev.pairworth.data.Comparisons;
import java.util.List;

/**
 * How comparisons were understood, without a fit.
 *
 * @param objects from the largest share of wins to the smallest
 * @param wonAll the objects that won every comparison outright
 * @param lostAll those that lost every one
 */
public record Overview(
        Comparisons data, List<Entry> objects, List<String> wonAll, List<String> lostAll, Remarks remarks)
        implements Printable {
    /**
     * One object's record.
     *
     * @param group from 1; objects in different groups never met, even through others
     */
    public record Entry(String object, double wins, double ties, double losses, int group) {}

    public Overview {
        objects = List.copyOf(objects);
        wonAll = List.copyOf(wonAll);
        lostAll = List.copyOf(lostAll);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
