package dev.pairworth.text;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;

/** What went wrong, in words that name nothing of Java's. */
public final class Causes {
    /** A qualified class, the name of an exception, or a member as Java's own messages quote it. */
    private static final Pattern JAVA =
            Pattern.compile("\\b(java|javax|jdk|sun|com|org|de|dev|picocli)([./][a-z]\\w*)*[./][A-Z]"
                    + "|[a-z](Exception|Error)\\b|^Cannot \\w+ .*\"");

    private Causes() {}

    /** The first message down the chain of causes that a user could read, or else the given words. */
    public static String of(Throwable failure, String otherwise) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = cause.getMessage();
            if (cause instanceof FileSystemException file) {
                return file.getReason() != null
                        ? file.getReason()
                        : file instanceof AccessDeniedException
                                ? "permission denied"
                                : file instanceof NoSuchFileException ? "no such file or folder" : otherwise;
            }
            if (message != null && !message.isBlank() && !JAVA.matcher(message).find()) {
                return message;
            }
        }
        return otherwise;
    }
}
