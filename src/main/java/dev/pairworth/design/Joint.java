package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.Optional;

/**
 * A block that gives the comparisons of a unit, such as a judge, one joint probability in place of the product of
 * theirs. It starts from the chances that the effects and the {@link Likelihood} give a row. Units are independent
 * given the state.
 */
public interface Joint extends Unscaled, ObservationModel {
    /** The name of its node. */
    String name();

    /** The unit of each row of the data. No row of the design lies in two units. */
    Partition units();

    /** One for each thread. The design is that which holds this block. */
    Scorer scorer(Design design);

    @Override
    default RowScores scores(Design design) {
        return new JointScores(design, units(), scorer(design));
    }

    @Override
    default Comparisons simulate(Design design, double[] state, Variates random) {
        Comparisons.Builder builder = design.data().similar();
        Scorer scorer = scorer(design);
        scorer.set(state);
        scorer.draw(
                random,
                (r, outcome, count) -> builder.add(
                        Pairs.question(design, r).withOutcome(outcome).times(count)));
        return builder.build();
    }

    @Override
    default boolean isDrawable(Design design) {
        return design.data().hasWholeCounts();
    }

    @Override
    default boolean isIndependent() {
        return false;
    }

    @Override
    default Optional<String> obstacleToIntegrals() {
        return Optional.of("their own effects are not integrated out beside " + Words.quote(name()));
    }

    @Override
    default Optional<String> obstacleToSplit(Partition groups) {
        return Optional.of(Words.quote(groups.name()) + " divides comparisons that " + Words.quote(name())
                        + " ties together")
                .filter(reason -> !units().isNestedIn(groups));
    }

    /** Answers for the state that was set last. */
    interface Scorer {
        void set(double[] state);

        /** The log probability of a unit's answers. */
        double logUnit(int unit);

        /** The log probability of one comparison from a row of the data, given all others of its unit. */
        double logConditional(int dataRow);

        /**
         * The chance of each outcome in a row of the data, with the rest of its unit unknown. See
         * {@link Likelihood#chances}.
         */
        double[] chances(int dataRow, double[] into);

        /** The chance of each outcome in a typical pair, if its first side had this lead. */
        double[] chancesAt(double lead, double[] into);

        /** Draws new outcomes for all rows of the data. */
        void draw(Variates random, Drawn into);
    }

    /** Takes the number of times that a row of the data came out so for its first side. */
    interface Drawn {
        void add(int dataRow, int outcome, double count);

        /**
         * Takes so many independent draws from the chances of the outcomes, which are for the other side if the sign is
         * -1.
         */
        default void addDraws(int dataRow, int sign, double count, double[] chances, Variates random) {
            double left = count;
            for (int k = 0; k < chances.length && left > 0; k++) {
                double rest = Vectors.sum(chances, k + 1, chances.length - k - 1);
                double drawn = rest == 0 ? left : random.binomial(left, chances[k] / (chances[k] + rest));
                if (drawn > 0) {
                    add(dataRow, sign * (k - chances.length / 2), drawn);
                }
                left -= drawn;
            }
        }
    }
}
