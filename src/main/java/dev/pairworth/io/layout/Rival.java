package dev.pairworth.io.layout;

import dev.pairworth.data.Remedy;
import java.util.List;

/**
 * Another way to read a file that has been read. It is named in a notice if it works too and gives other results.
 *
 * @param cause a sentence on why it is possible
 */
public record Rival(String cause, List<Remedy> flags) {
    public Rival(String cause, Remedy... flags) {
        this(cause, List.of(flags));
    }
}
