package dev.pairworth.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A ranking to publish.
 *
 * @param entries best first; their ranks and chances of being best are among themselves
 * @param leftOff the objects that were seen too little or too long ago. Their comparisons still count
 * @param pointsPerUnit the Elo points for one unit of worth
 * @param anchors known ratings, whose mean the same objects' ratings have here
 */
public record Board(List<Entry> entries, List<String> leftOff, double pointsPerUnit, Map<String, Double> anchors) {
    /**
     * One object on the board, with its rating and its record.
     *
     * @param lastDate that of its latest comparison, as 2024-12-31
     */
    public record Entry(
            Standing standing, Estimate elo, double wins, double ties, double losses, Optional<String> lastDate) {
        /** The number of the object's comparisons: its wins, ties and losses together. */
        public double comparisons() {
            return wins + ties + losses;
        }
    }

    public Board {
        entries = List.copyOf(entries);
        leftOff = List.copyOf(leftOff);
        anchors = Collections.unmodifiableMap(new TreeMap<>(anchors));
    }

    /** The standings of the objects on the board, best first. */
    public List<Standing> ranking() {
        return entries.stream().map(Entry::standing).toList();
    }
}
