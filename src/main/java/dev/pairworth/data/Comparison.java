package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One comparison, or several identical ones.
 *
 * @param outcome positive if {@code first} was preferred, negative if {@code second} was, and 0 for a tie; on a graded
 *     scale its size is the strength of the preference
 * @param count how many times this happened; it may be fractional
 * @param judge who compared them, if known
 * @param covariates further columns by name, {@code home} among them
 */
public record Comparison(
        String first,
        String second,
        int outcome,
        double count,
        @Nullable String judge,
        Map<String, String> covariates) {

    /** The strongest preference that a scale may have, which allows 101 grades. */
    public static final int MAX_STRENGTH = 50;

    public Comparison {
        if (first.isEmpty() || second.isEmpty() || first.equals(second)) {
            throw new InputException("A comparison needs two different names, but got " + Words.quote(first) + " and "
                    + Words.quote(second) + ".");
        }
        if (outcome > MAX_STRENGTH || outcome < -MAX_STRENGTH) {
            throw new InputException("The outcome " + outcome + " is outside -" + MAX_STRENGTH + " to " + MAX_STRENGTH
                    + ". Group the outcomes into fewer grades.");
        }
        if (!(count > 0 && Double.isFinite(count))) {
            throw new InputException("A count must be above zero, but got " + count + ".");
        }
        covariates = Map.copyOf(covariates);
    }

    /** One comparison without a judge or covariates. The outcome is positive if the first was preferred. */
    public static Comparison of(String first, String second, int outcome) {
        return new Comparison(first, second, outcome, 1, null, Map.of());
    }

    /** This comparison as one that a judge made. */
    public Comparison by(String judge) {
        return new Comparison(first, second, outcome, count, judge, covariates);
    }

    /** This comparison with a count of how often it happened. */
    public Comparison times(double count) {
        return new Comparison(first, second, outcome, count, judge, covariates);
    }

    /** This comparison with another outcome. */
    public Comparison withOutcome(int outcome) {
        return new Comparison(first, second, outcome, count, judge, covariates);
    }

    /** Adds a covariate: a number, or the name of a category. */
    public Comparison with(String column, Object value) {
        Map<String, String> more = new HashMap<>(covariates);
        more.put(column, value.toString());
        return new Comparison(first, second, outcome, count, judge, more);
    }
}
