package dev.pairworth.result;

import dev.pairworth.data.Internal;

/**
 * One thing that ties comparisons together.
 *
 * @param source a column's name, "judge" or "order"
 * @param modelled whether the intervals allow for it
 * @param widening about the factor by which allowing for it changes the width of the worths' intervals, measured
 *     against the worths' own scale
 */
public record Dependence(String source, Kind kind, boolean modelled, double widening) {
    /** What the source acts on. */
    public enum Kind {
        /** Each object does better or worse within a cluster, as models do on a prompt. */
        OBJECT,
        /** The first side does better or worse within a cluster, as White does in an opening. */
        FIRST,
        /** Each pair has a tilt of its own within a cluster, as when one item is shown to several judges. */
        PAIR,
        /** Each judge likes some objects more than other judges do. */
        TASTES,
        /** Being listed first helps or harms. */
        ORDER,
        /** The worths change in time. */
        TIME,
        /** Some judges call ties more readily than others. */
        THRESHOLDS;

        /** Whether its source is a column whose levels a node or a sandwich can allow for. */
        @Internal
        public boolean isCluster() {
            return this == OBJECT || this == FIRST || this == PAIR;
        }
    }
}
