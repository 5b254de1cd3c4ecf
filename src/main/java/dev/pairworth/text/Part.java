package dev.pairworth.text;

import java.util.List;
import java.util.stream.Collectors;

/** A piece of a result, for a terminal or a page. Its text form is for the terminal. */
public interface Part {
    static String join(List<Part> parts) {
        return parts.stream().map(Part::toString).collect(Collectors.joining());
    }

    /** A paragraph. */
    record Text(String text) implements Part {
        @Override
        public String toString() {
            return Prose.paragraph(text);
        }
    }

    /** The title of what follows. */
    record Heading(String text) implements Part {
        @Override
        public String toString() {
            return "\n" + Prose.paragraph(text);
        }
    }
}
