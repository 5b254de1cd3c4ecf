package dev.pairworth.data;

/** A fit or its report could not be written, as when the disk is full. The message says what the folder holds. */
public final class StorageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    @Internal
    public StorageException(String message, Throwable cause) {
        super(message, cause);
    }
}
