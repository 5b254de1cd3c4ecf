package dev.pairworth.report.text;

import dev.pairworth.text.Words;

/** Paragraphs for a terminal. */
public final class Prose {
    private static final int WIDTH = 100;

    private Prose() {}

    /** The text, made safe to print, wrapped, and ended with a line break. */
    public static String paragraph(String text) {
        StringBuilder wrapped = new StringBuilder();
        int column = 0;
        for (String word : Words.printable(text).split(" ", -1)) {
            if (column > 0) {
                boolean breaks = column + 1 + word.length() > WIDTH;
                wrapped.append(breaks ? '\n' : ' ');
                column = breaks ? 0 : column + 1;
            }
            wrapped.append(word);
            column += word.length();
        }
        return wrapped.append('\n').toString();
    }
}
