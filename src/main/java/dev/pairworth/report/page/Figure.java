package dev.pairworth.report.page;

import dev.pairworth.text.Part;
import java.util.function.Supplier;

/**
 * A chart, which is drawn when the page is written.
 *
 * @param alt what it shows, for those who cannot see it
 */
record Figure(String alt, String caption, Supplier<Picture> picture) implements Part {
    @Override
    public String toString() {
        return alt + "\n";
    }
}
