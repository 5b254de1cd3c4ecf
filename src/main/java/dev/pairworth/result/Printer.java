package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.text.Words;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Lets a result show itself as text, as in a notebook's cell, without depending on the package that writes it. */
@Internal
public interface Printer {
    String text(Printable result);

    /** The text, and below it the warnings, which a reader of {@code toString} would otherwise miss. */
    static String show(Printable result) {
        return ServiceLoader.load(Printer.class, Printer.class.getClassLoader())
                        .findFirst()
                        .orElseThrow()
                        .text(result)
                + result.remarks().warnings().stream()
                        .map(warning -> Words.wrapped("warning: " + warning, "  ") + "\n")
                        .collect(Collectors.joining());
    }
}
