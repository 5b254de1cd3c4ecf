package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.List;

/** Several fits of the same data, from the one that predicts best to the one that predicts worst. */
public record ModelComparison(List<Entry> entries, Remarks remarks) implements Printable {
    /**
     * One fit, with how well it predicts beside the best.
     *
     * @param difference its elpd less that of the best fit
     * @param se the standard error of that difference
     */
    public record Entry(String name, CrossValidation crossValidation, double difference, double se, Checks checks) {}

    public ModelComparison {
        entries = List.copyOf(entries);
    }

    /**
     * Finds a fit's entry by its name.
     *
     * @throws dev.pairworth.data.InputException if no fit has this name
     */
    public Entry of(String name) {
        return entries.get(Names.indexOf(name, entries.stream().map(Entry::name).toList(), "fit"));
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
