package dev.pairworth.predict;

import dev.pairworth.data.Matchup;
import dev.pairworth.design.Projection;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Standing;
import dev.pairworth.store.States;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How far new judges' own views of the gap between two objects vary, through their tastes and classes. */
public final class Disagreement {
    /** The pairs are all those among so many objects, spread evenly over the ranking. */
    private static final int OBJECTS = 20;

    private static final int DRAWS = 400;

    /** A variance below this is what rounding leaves of none. */
    private static final double NONE = 1e-12;

    private Disagreement() {}

    /**
     * The root of the variance's mean over pairs, on the error's scale; none without tastes, or where they cannot be
     * told from the error. It is taken at each draw, since the mean of a covariance's signed roots can be near zero.
     *
     * @param neutral lists neither side first, so that a judge's bias for a position is not taken for a view
     */
    public static Optional<Estimate> of(Forecaster forecaster, UnaryOperator<Matchup> neutral) {
        if (!forecaster.design().hasJudgeEffects() || UtilityScale.suits(forecaster.design())) {
            return Optional.empty();
        }
        List<Standing> ranking = forecaster.fit().ranking();
        List<String> some = IntStream.range(0, OBJECTS)
                .mapToObj(k ->
                        ranking.get(k * (ranking.size() - 1) / (OBJECTS - 1)).object())
                .distinct()
                .toList();
        Queries queries = forecaster.queries();
        for (int j = 1; j < some.size(); j++) {
            for (int i = 0; i < j; i++) {
                queries.add(neutral.apply(Matchup.of(some.get(i), some.get(j))));
            }
        }
        Projection projection = new Projection(forecaster.design(), queries.comparisons());
        States states = forecaster.fit().states();
        int count = Math.min(DRAWS, states.size());
        Estimate variance = forecaster.summarise(
                variance(forecaster, projection, states.centre()),
                IntStream.range(0, count)
                        .mapToDouble(d -> variance(forecaster, projection, states.get(d, count)))
                        .toArray());
        return variance.value() > NONE
                ? Optional.of(new Estimate(
                        Math.sqrt(variance.value()), Math.sqrt(variance.lower()), Math.sqrt(variance.upper())))
                : Optional.empty();
    }

    private static double variance(Forecaster forecaster, Projection projection, double[] state) {
        projection.set(EvenMatchup.withoutScaledGaps(forecaster.design(), state));
        double all = IntStream.range(0, projection.design().data().size())
                .mapToDouble(row -> projection.lead(row)[1])
                .average()
                .orElseThrow();
        return Math.max(0, all - Vectors.mean(projection.sharedVariances()));
    }
}
