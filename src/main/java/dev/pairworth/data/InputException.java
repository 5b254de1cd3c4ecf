package dev.pairworth.data;

/** Input that cannot be used. The message names the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** An error at a line of a file; line 0 stands for the file as a whole. */
    @Internal
    public static InputException at(String source, long line, String message) {
        return new InputException(source + (line > 0 ? ", line " + line : "") + ": " + message);
    }
}
