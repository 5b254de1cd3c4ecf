package dev.pairworth.result;

import java.util.Optional;

/**
 * How far one judge follows the ranking.
 *
 * @param reliability 1 for the average judge, more for a sharper one, 0 for random answers, and below 0 for contrary ones
 * @param positionBias what being listed first adds to a worth for this judge, if the model has that
 */
public record JudgeReliability(
        String judge, double comparisons, Estimate reliability, Optional<Estimate> positionBias) {
    /** What the 95% interval of a reliability allows one to say. */
    public enum Verdict {
        /** It lies above 0. */
        SOUND,
        /** It holds both 0 and 1. */
        UNCLEAR,
        /** It holds 0, and lies below 1. */
        RANDOM,
        /** It lies below 0. */
        CONTRARY
    }

    public Verdict verdict() {
        return reliability.lower() > 0
                ? Verdict.SOUND
                : reliability.upper() < 0
                        ? Verdict.CONTRARY
                        : reliability.upper() < 1 ? Verdict.RANDOM : Verdict.UNCLEAR;
    }
}
