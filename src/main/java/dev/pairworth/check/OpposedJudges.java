package dev.pairworth.check;

import dev.pairworth.math.Normal;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.JudgeReliability;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Looks for a large camp of judges against the ranking. Reversing all worths and reliabilities changes no chance, so no
 * data can tell which camp is right.
 */
public final class OpposedJudges {
    /** The share of both camps from which the opposing one is large. */
    private static final double LARGE = 0.25;

    /** A judge whose reliability is nearer to 0 than this mostly guesses. */
    private static final double DIRECTED = 1;

    private OpposedJudges() {}

    /** A camp is measured in judges and in comparisons. It is large too if it turns the judges' mean around. */
    public static List<String> warnings(List<JudgeReliability> judges) {
        // A busy judge who guesses makes all others' reliabilities large, since those average to 1 over the
        // comparisons.
        double usual = judges.stream()
                .mapToDouble(judge -> Math.abs(judge.reliability().value()))
                .average()
                .orElse(DIRECTED);
        boolean opposed = isLarge(judges, judge -> clarity(judge, DIRECTED))
                || isLarge(judges, judge -> judge.comparisons() * clarity(judge, Math.max(DIRECTED, usual)))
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

    /**
     * 1 for a clear direction. Others count by |P(r > 0) - P(r < 0)|, from a normal curve with the interval's reach
     * towards 0, so that a crowd of few answers each has camps too.
     */
    private static double clarity(JudgeReliability judge, double directed) {
        Estimate reliability = judge.reliability();
        double nearer = reliability.value() < 0 ? reliability.upper() : reliability.lower();
        double z = Normal.quantile(0.975) * Math.abs(reliability.value() / (reliability.value() - nearer));
        return (2 * Normal.cdf(z) - 1) * Math.min(1, Math.abs(reliability.value()) / directed);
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
