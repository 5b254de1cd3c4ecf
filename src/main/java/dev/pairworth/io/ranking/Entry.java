package dev.pairworth.io.ranking;

import dev.pairworth.data.Profiles;
import java.util.List;

/**
 * An object or a team in a draft.
 *
 * @param value its place or score, as the file has it
 * @param cells its texts in the columns of covariates
 */
record Entry(String name, double value, long line, List<String> cells) {
    /** The value of one that comes after all that have a result, whichever way the results run. */
    static final double LAST = Double.POSITIVE_INFINITY;

    /** The value of one that is known to have taken no part. */
    static final double ABSENT = Double.NaN;

    boolean isAbsent() {
        return Double.isNaN(value);
    }

    /** Whether it is "none of these". */
    boolean isNothing() {
        return name.equals(Profiles.NONE);
    }

    boolean hasResult() {
        return value != LAST && !isAbsent();
    }

    Entry named(String other) {
        return other.equals(name) ? this : new Entry(other, value, line, cells);
    }

    Entry valued(double other) {
        return new Entry(name, other, line, cells);
    }

    /** Lower is better. The sign is 1 where that holds of the values too, and otherwise -1. */
    double key(int sign) {
        return hasResult() ? sign * value + 0.0 : LAST; // adding zero turns -0.0 into 0.0
    }
}
