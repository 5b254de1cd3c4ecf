package dev.pairworth.check;

import dev.pairworth.result.JudgeReliability;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Looks for a large camp of judges against the ranking. Reversing all worths and reliabilities changes no chance, so no
 * data can tell which camp is right.
 */
public final class OpposedJudges {
    /** The share of both camps from which the opposing one is large. */
    private static final double LARGE = 0.3;

    private OpposedJudges() {}

    /**
     * A camp is counted in the judges who clearly belong to it. Judges of few answers seldom do, so it is also weighed
     * by squared reliabilities, in which random judges count for little: once by judges, and once by comparisons.
     */
    public static List<String> warnings(List<JudgeReliability> judges) {
        ToDoubleFunction<JudgeReliability> square =
                judge -> Math.pow(judge.reliability().value(), 2);
        boolean opposed = isLarge(judges, judge -> isClear(judge) ? 1 : 0)
                || isLarge(judges, square)
                || isLarge(judges, judge -> judge.comparisons() * square.applyAsDouble(judge))
                || judges.stream()
                                .mapToDouble(judge -> judge.reliability().value())
                                .sum()
                        < 0;
        return opposed
                ? List.of("A large camp of judges opposes this ranking. Its direction is that of most comparisons, so"
                        + " it is upside down if the contrary judges are the ones who are right, which no data can"
                        + " tell. Check a pair whose order you know.")
                : List.of();
    }

    private static boolean isClear(JudgeReliability judge) {
        return judge.reliability().lower() > 0 || judge.reliability().upper() < 0;
    }

    private static boolean isLarge(List<JudgeReliability> judges, ToDoubleFunction<JudgeReliability> weight) {
        double against = judges.stream()
                .filter(judge -> judge.reliability().value() < 0)
                .mapToDouble(weight)
                .sum();
        return against > 0
                && against >= LARGE * judges.stream().mapToDouble(weight).sum();
    }
}
