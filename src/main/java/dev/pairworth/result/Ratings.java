package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A ranking on the Elo scale, with each object's chance of a place near the top.
 *
 * @param top how many places count as the top
 * @param pointsPerUnit the Elo points for one unit of worth
 * @param anchors known ratings, whose mean the same objects' ratings have here
 */
public record Ratings(int top, double pointsPerUnit, List<Rating> ratings, Remarks remarks, Map<String, Double> anchors)
        implements Printable {
    /** The rating of a worth of zero, without anchors. */
    public static final double CENTRE = 1500;

    /**
     * One object's rating.
     *
     * @param pTop the probability that the object has one of the top places
     */
    public record Rating(Standing standing, Estimate elo, double pTop) {}

    public Ratings {
        ratings = List.copyOf(ratings);
        anchors = Collections.unmodifiableMap(new TreeMap<>(anchors));
    }

    /**
     * Finds an object's rating.
     *
     * @throws dev.pairworth.data.InputException if no such object is rated
     */
    public Rating of(String object) {
        return ratings.get(Names.indexOf(
                object,
                ratings.stream().map(rating -> rating.standing().object()).toList(),
                "object"));
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
