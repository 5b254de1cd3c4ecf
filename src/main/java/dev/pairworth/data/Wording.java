package dev.pairworth.data;

/**
 * The words in which sentences about pairs differ from those about rankings and choices.
 *
 * @param heading the noun as the title of a column
 * @param questions what judges answer
 * @param future the unit that is predicted when the future is left out
 * @param unbeatenBy what some objects did against others that never beat them
 * @param winlessAgainst what some objects did against others that they never beat
 * @param extreme what objects did that are unbeaten or winless
 * @param meeting a format for how an object does against another, from its chances to win and to lose, and the ground
 * @param ofTwo a sentence after a space that says what the chances of a pair mean, or nothing
 */
@Internal
public record Wording(
        String noun,
        String heading,
        String questions,
        String future,
        String unbeatenBy,
        String winlessAgainst,
        String extreme,
        String meeting,
        String ofTwo) {
    static final Wording PAIRS = new Wording(
            "comparison",
            "Comparisons",
            "pairs",
            "future",
            "won every comparison with",
            "lost every comparison with",
            "won every comparison or lost every one",
            "it would win %s of comparisons and lose %s%s.",
            "");
    static final Wording RANKINGS = new Wording(
            "observation",
            "Observations",
            "sets",
            "later observation",
            "never came behind",
            "never came ahead of",
            "never came behind another or never ahead of one",
            "it would come ahead %s of the time if only those two were on offer.",
            " These are the model's chances when only the two are on offer.");
}
