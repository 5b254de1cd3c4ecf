package dev.pairworth.result;

import java.util.OptionalDouble;

/**
 * How strongly skipping would have to depend on the unseen answer to swap two neighbours in a ranking. At a ratio R, an
 * answer for the lower one has R times the odds of being skipped of an answer against it, and an answer for the higher
 * one 1 / R times.
 *
 * @param unanswered the number of unanswered pairs with either object
 * @param probability that the higher one is better, at the ratio 1
 * @param probabilityAtLimit the same at {@link #LIMIT}
 * @param ratio at which their worths are equal; 1 if the lower one is ahead at 1, and none if it is beyond the limit
 */
public record TippingPoint(
        String higher,
        String lower,
        double unanswered,
        double probability,
        double probabilityAtLimit,
        OptionalDouble ratio) {
    /** The largest ratio that is tried. */
    public static final double LIMIT = 20;
}
