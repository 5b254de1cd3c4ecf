package dev.pairworth.result;

import java.util.List;

/**
 * How a knock-out is likely to go.
 *
 * @param entries the likeliest winner first
 */
public record Bracket(List<Entry> entries, Remarks remarks) implements Printable {
    /**
     * One entrant.
     *
     * @param rounds its chance of getting through each round, from the first to the final
     */
    public record Entry(String name, List<Double> rounds) {
        public Entry {
            rounds = List.copyOf(rounds);
        }

        /** The entrant's chance of winning the final. */
        public double win() {
            return rounds.get(rounds.size() - 1);
        }
    }

    public Bracket {
        entries = List.copyOf(entries);
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
