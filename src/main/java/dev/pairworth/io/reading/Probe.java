package dev.pairworth.io.reading;

import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.layout.Layout;
import java.util.Optional;
import java.util.function.Supplier;

/** What a layout makes of the first rows of a sheet. */
sealed interface Probe {
    /** The sheet has this layout, as far as its first rows show. */
    record Match(ReadOptions.Layout kind, Layout layout) implements Probe {}

    /** The sheet looks like the layout, but something is open or wrong. */
    record Unclear(InputException cause) implements Probe {}

    /** The sheet does not look like the layout. */
    record None() implements Probe {}

    static Probe of(ReadOptions.Layout kind, Supplier<Optional<Layout>> finder) {
        try {
            return finder.get().<Probe>map(layout -> new Match(kind, layout)).orElseGet(None::new);
        } catch (InputException cause) {
            return new Unclear(cause);
        }
    }
}
