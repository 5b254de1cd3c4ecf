package dev.pairworth.text;

/** Paragraphs for a terminal. */
public final class Prose {
    private Prose() {}

    /** The text, made safe to print, wrapped, and ended with a line break. */
    public static String paragraph(String text) {
        return Words.wrapped(text, "") + "\n";
    }
}
