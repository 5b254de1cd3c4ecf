package dev.pairworth.result;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a ranking or a choice among some alternatives is likely to come out.
 *
 * @param entries the likeliest winner first
 */
public record Placings(List<Entry> entries, Remarks remarks) implements Printable {
    /**
     * One alternative, with its chance of each place.
     *
     * @param name as it is spelled in the fit
     * @param win its chance of coming first or of being chosen; the interval shows how uncertain that is
     * @param places its chance of each place, from the first on
     */
    public record Entry(String name, Estimate win, List<Double> places) {
        public Entry {
            places = List.copyOf(places);
        }

        /** The mean of the alternative's place, counting from 1. */
        public double expectedPlace() {
            return IntStream.range(0, places.size())
                    .mapToDouble(k -> (k + 1) * places.get(k))
                    .sum();
        }
    }

    public Placings {
        entries = List.copyOf(entries);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
