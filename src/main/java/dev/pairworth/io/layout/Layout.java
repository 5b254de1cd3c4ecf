package dev.pairworth.io.layout;

import dev.pairworth.data.Comparisons;
import java.util.List;

/** One way for a sheet to hold comparisons. */
public interface Layout {
    /** Reads all rows; the tables and notices that come with them are in the result. */
    Comparisons read(List<String> notices, long startNanos);
}
