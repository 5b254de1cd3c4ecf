package dev.pairworth.io.layout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import java.util.List;

/** One way for a sheet to hold comparisons. */
public interface Layout {
    /** Reads all rows; the tables and notices that come with them are in the result. */
    Comparisons read(List<Message> notices, long startNanos);

    /** The other readings that it came across, once it has read the rows. */
    default List<Rival> rivals() {
        return List.of();
    }

    /** Whether the first rows leave no doubt of this layout, though two of the columns pass for sides. */
    default boolean isEvident() {
        return false;
    }
}
