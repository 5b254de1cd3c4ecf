package dev.pairworth.data;

/** A fit could not be written, as when the disk is full. What was stored before is unharmed. */
public final class StorageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public StorageException(String message, Throwable cause) {
        super(message, cause);
    }
}
