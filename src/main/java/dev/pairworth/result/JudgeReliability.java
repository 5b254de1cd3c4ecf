package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.Optional;

/**
 * How far one judge follows the ranking.
 *
 * @param reliability 1 on average over the comparisons, more for a sharper judge, 0 for random answers, and
 *     below 0 for contrary ones
 * @param positionBias what being listed first adds to a worth for this judge, if the model has that
 * @param bothOrders how many times the judge had one pair in both orders
 * @param selfAgreement the share of those in which both name the same winner, or both a tie; NaN if there are none
 */
public record JudgeReliability(
        String judge,
        double comparisons,
        Estimate reliability,
        Optional<Estimate> positionBias,
        double bothOrders,
        double selfAgreement) {
    /** The smallest position bias that counts against a judge. Under the probit link it wins 60% between equals. */
    @Internal
    public static final double MATERIAL_BIAS = 0.25;

    /** What a judge's 95% intervals allow one to say. A judge who favours a side is neither sound nor unclear. */
    public enum Verdict {
        /** The reliability's interval lies above 0. */
        SOUND,
        /** The reliability's interval holds both 0 and 1. */
        UNCLEAR,
        /** The reliability's interval holds 0, and lies below 1. */
        RANDOM,
        /** The reliability's interval lies below 0. */
        CONTRARY,
        /** The position bias is at least 0.25, and its interval lies above 0. */
        FAVOURS_FIRST,
        /** The position bias is at most -0.25, and its interval lies below 0. */
        FAVOURS_SECOND
    }

    /** Describes a judge who had no pair in both orders. */
    public JudgeReliability(String judge, double comparisons, Estimate reliability, Optional<Estimate> positionBias) {
        this(judge, comparisons, reliability, positionBias, 0, Double.NaN);
    }

    /** What the intervals of this judge's reliability and position bias allow one to say. */
    public Verdict verdict() {
        if (reliability.lower() <= 0 && reliability.upper() < 1) {
            return reliability.upper() < 0 ? Verdict.CONTRARY : Verdict.RANDOM;
        }
        return positionBias
                .filter(bias -> Math.abs(bias.value()) >= MATERIAL_BIAS && (bias.lower() > 0 || bias.upper() < 0))
                .map(bias -> bias.value() > 0 ? Verdict.FAVOURS_FIRST : Verdict.FAVOURS_SECOND)
                .orElse(reliability.lower() > 0 ? Verdict.SOUND : Verdict.UNCLEAR);
    }
}
