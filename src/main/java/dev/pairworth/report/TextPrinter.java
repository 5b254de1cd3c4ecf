package dev.pairworth.report;

import dev.pairworth.result.Printable;
import dev.pairworth.result.Printer;

/** Found by the service loader. */
public final class TextPrinter implements Printer {
    public TextPrinter() {}

    @Override
    public String text(Printable result) {
        return Formats.of(result).text().get();
    }
}
