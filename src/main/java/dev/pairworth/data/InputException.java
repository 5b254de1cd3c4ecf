package dev.pairworth.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Input that cannot be used. The message names the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ArrayList<Remedy> remedies = new ArrayList<>();

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
        if (cause instanceof InputException earlier) {
            advising(earlier.remedies.toArray(Remedy[]::new));
        }
    }

    /** The options that the message recommends setting. Empty where the remedy is to mend a file, or to leave an option out. */
    public List<Remedy> remedies() {
        return List.copyOf(remedies);
    }

    /** Adds those of some remedies that the message spells out, since which of them it offers may depend on the data. */
    @Internal
    public InputException advising(Remedy... offered) {
        Arrays.stream(offered)
                .filter(remedy -> remedy.isSpelledIn(String.valueOf(getMessage())))
                .forEach(remedies::add);
        return this;
    }

    /** An error at a line of a file; line 0 stands for the file as a whole. */
    @Internal
    public static InputException at(String source, long line, String message) {
        return new InputException(source + (line > 0 ? ", line " + line : "") + ": " + message);
    }
}
