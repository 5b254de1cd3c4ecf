package dev.pairworth.model;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Partition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one value of a node belongs to, and so which comparisons it ties together.
 *
 * @param clusters "judge" or columns; each combination of their levels has values of its own
 * @param times a covariate that multiplies the values
 */
@Internal
public record Scope(
        Per per, List<String> clusters, @Nullable String times) {
    /** What has a value within a cluster. */
    public enum Per {
        /** The node adds no value of its own to a side. */
        NOTHING,
        /** A side, whichever object stands there. */
        SIDE,
        OBJECT,
        PAIR
    }

    public static Scope of(Per per, String... clusters) {
        return new Scope(per, List.of(clusters), null);
    }

    /** Whether each judge has one value, which a side gets times the covariate. */
    public boolean isJudgesSlopeOn(String covariate) {
        return equals(new Scope(Per.SIDE, List.of(Partition.JUDGE), covariate));
    }
}
