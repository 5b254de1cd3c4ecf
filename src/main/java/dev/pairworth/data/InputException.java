package dev.pairworth.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Input that cannot be used. The message names the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ArrayList<Remedy> remedies = new ArrayList<>();
    private final ArrayList<Reading> readings = new ArrayList<>();
    private final ArrayList<List<Remedy>> candidates = new ArrayList<>();
    private long line;

    /** An error that recommends no option. */
    public InputException(String message) {
        super(message);
    }

    @Internal
    public InputException(Message message) {
        super(message.text());
        remedies.addAll(message.remedies());
    }

    /** An error that follows from another, and keeps its remedies if that has any. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        if (cause instanceof InputException earlier) {
            remedies.addAll(earlier.remedies);
        }
    }

    /**
     * The options that the message recommends setting. Empty where the remedy is to mend a file, or to leave an option
     * out.
     */
    public List<Remedy> remedies() {
        return List.copyOf(remedies);
    }

    /**
     * The ways to read a file that were tried and work, the likeliest first. The message has a line for each.
     * {@link ReadOptions#withFlags} takes one up.
     */
    public List<Reading> readings() {
        return List.copyOf(readings);
    }

    @Internal
    public InputException offering(List<Reading> working) {
        readings.addAll(working);
        working.stream()
                .flatMap(reading -> reading.flags().stream())
                .distinct()
                .filter(flag -> !remedies.contains(flag))
                .toList()
                .forEach(remedies::add);
        return this;
    }

    /**
     * Adds flags that together may settle the matter. The message does not name them, since they are yet to be tried.
     */
    @Internal
    public InputException trying(Remedy... together) {
        candidates.add(List.of(together));
        return this;
    }

    /** Adds flags each of which may settle the matter alone. */
    @Internal
    public InputException tryingEach(Stream<Remedy> flags) {
        flags.forEach(this::trying);
        return this;
    }

    @Internal
    public List<List<Remedy>> candidates() {
        return List.copyOf(candidates);
    }

    /** The line of the file that is at fault, or 0. */
    @Internal
    public long line() {
        return line;
    }

    /** The text and the remedies, for a message that quotes this exception. */
    @Internal
    public Message message() {
        return Message.of(String.valueOf(getMessage())).recommending(remedies.toArray(Remedy[]::new));
    }

    /** An error whose parts are those of {@link Message#of}. */
    @Internal
    public static InputException of(Object... parts) {
        return new InputException(Message.of(parts));
    }

    /** An error at a line of a file; line 0 stands for the file as a whole. */
    @Internal
    public static InputException at(String source, long line, Object... parts) {
        InputException error = of(source + (line > 0 ? ", line " + line : "") + ": ", Message.of(parts));
        error.line = line;
        return error;
    }
}
