package dev.pairworth.data;

/**
 * A symmetric scale of outcomes, from {@code -strongest} to {@code strongest}.
 *
 * @param ties whether the scale has a middle grade, 0
 */
public record Grades(int strongest, boolean ties) {
    public static final Grades BINARY = new Grades(1, false);

    public Grades {
        if (strongest < 1 || strongest > Comparison.MAX_STRENGTH) {
            throw new InputException("A scale has from 2 to " + (2 * Comparison.MAX_STRENGTH + 1) + " grades.");
        }
    }

    /** The scale with this many grades: 2 is binary, and 3 adds ties. */
    public static Grades of(int count) {
        return new Grades(count / 2, count % 2 == 1);
    }

    /** The number of possible outcomes, with the tie if there is one. */
    public int count() {
        return 2 * strongest + (ties ? 1 : 0);
    }

    /** How many positive thresholds separate the grades; the negative ones mirror them. */
    public int thresholds() {
        return (count() - 1) / 2;
    }

    /** An outcome as the plain form writes it: a word, or on a longer scale its number with the sign. */
    @Internal
    public String spell(int outcome) {
        if (outcome == 0) {
            return "tie";
        }
        return strongest > 1 ? (outcome > 0 ? "+" : "") + outcome : outcome > 0 ? "first" : "second";
    }

    /** An outcome's place on the scale, from 0 for the first side's worst. */
    @Internal
    public int index(int outcome) {
        return strongest + outcome - (outcome > 0 && !ties ? 1 : 0);
    }

    /** The outcome at a place on the scale. */
    @Internal
    public int outcome(int index) {
        return index - strongest + (index >= strongest && !ties ? 1 : 0);
    }

    Grades including(int outcome) {
        boolean included = outcome == 0 ? ties : Math.abs(outcome) <= strongest;
        return included ? this : new Grades(Math.max(strongest, Math.abs(outcome)), ties || outcome == 0);
    }
}
