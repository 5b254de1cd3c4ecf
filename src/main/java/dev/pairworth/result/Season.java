package dev.pairworth.result;

import java.util.List;

/**
 * How a league's table is likely to end.
 *
 * @param entries the one with the most expected points first
 * @param played the number of games that had a result
 * @param remaining the number of games that were simulated
 */
public record Season(List<Entry> entries, int played, int remaining, Remarks remarks) implements Printable {
    /**
     * One side of the league.
     *
     * @param pointsSoFar what the games with a result gave it
     * @param points its expected points at the end, with the range that holds 95% of the simulated seasons
     * @param places its chance of each final place, from the first on
     */
    public record Entry(String name, double pointsSoFar, Estimate points, List<Double> places) {
        public Entry {
            places = List.copyOf(places);
        }
    }

    public Season {
        entries = List.copyOf(entries);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
