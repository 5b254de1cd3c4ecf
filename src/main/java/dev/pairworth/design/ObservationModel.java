package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The distribution p(y | state) of a design's data, given all effects. Samplers, checks and simulations reach the data
 * through it, and ask once for each pass or thread, never for each row.
 *
 * <p>{@link Responses} give the product over independent pairs or rankings. A block may take their place by
 * implementing this interface, as a {@link Joint} and {@link LatentClasses} do; the defaults are then those of the
 * responses. The design that is passed in is always the one whose model this is.
 */
public interface ObservationModel {
    /** The log-likelihood with its gradient. The number of threads changes none of its numbers. */
    RowPass pass(Design design, int threads);

    /** New scores of single observations, for one thread. */
    default RowScores scores(Design design) {
        return new ResponseScores(design);
    }

    /** The design's questions with new answers, drawn under a state. */
    default Comparisons simulate(Design design, double[] state, Variates random) {
        return design.responses().simulate(design, state, random);
    }

    /** Whether the counts are whole, as {@link #simulate} needs them. */
    default boolean isDrawable(Design design) {
        return design.responses().isDrawable(design);
    }

    /** Whether observations are independent given the state, so that a pair's counts are multinomial. */
    default boolean isIndependent() {
        return true;
    }

    /** Whether a row's own chances hold only given the rest of its unit, and so are no prediction. */
    default boolean isConditional() {
        return false;
    }

    /** Why the likelihood is out of reach, if it is. Scores are then of a pseudo-likelihood. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Why groups of observations with effects of their own have no marginal likelihood, if they have none. */
    default Optional<String> obstacleToIntegrals() {
        return Optional.empty();
    }

    /** Why the likelihood is no product over these groups of the data's rows, if it is none. */
    default Optional<String> obstacleToSplit(Partition groups) {
        return Optional.empty();
    }

    /** What the reader of a fit must know, given its estimates by name and whether a pseudo-likelihood gave them. */
    default List<String> notices(Comparisons data, boolean pseudo, ToDoubleFunction<String> estimate) {
        return List.of();
    }

    /** The number of latent classes that a judge may belong to. A model that mixes nothing has one. */
    default int classes() {
        return 1;
    }

    /** Sets the log of a judge's chance of each class, before their answers are seen. */
    default double[] logChances(double[] state, int of, double[] into) {
        into[0] = 0;
        return into;
    }

    /** Adds one class's part to each row's predictors, as if every judge belonged to it. */
    default void addClass(Predictors predictors, double[] state, int index) {}
}
