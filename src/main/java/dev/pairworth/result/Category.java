package dev.pairworth.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The objects in one category of a column.
 *
 * @param entries as on the {@link Board}, with their records in this category
 * @param departures how much better an object is here than in the median other category, beyond the median object's
 *     change; for the objects where that is clear, the highest first
 * @param correlations those of the objects' worths here with their worths in each other category of the column
 */
public record Category(
        String column,
        String name,
        double comparisons,
        List<Board.Entry> entries,
        Map<String, Estimate> departures,
        Map<String, Estimate> correlations) {
    public Category {
        entries = List.copyOf(entries);
        departures = Collections.unmodifiableMap(new LinkedHashMap<>(departures));
        correlations = Collections.unmodifiableMap(new LinkedHashMap<>(correlations));
    }

    /** The standings of the objects in this category, best first. */
    public List<Standing> ranking() {
        return entries.stream().map(Board.Entry::standing).toList();
    }
}
