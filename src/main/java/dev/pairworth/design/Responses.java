package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The distinct pairs or rankings of a design, which are independent given the state: log p(y | state) is the sum of
 * weight[i] log p(response i | predictors). Observations that the model cannot tell apart share a response.
 */
public interface Responses extends ObservationModel {
    /** Each one's count, as it has aged. */
    double[] weight();

    /** Each one's judge, or 0 throughout where the model ignores judges. */
    int[] judge();

    /** The response that an observation went into, from its first row in the data. */
    int indexOf(int dataRow);

    /** All that a response's probability depends on, apart from the likelihood's own parameters. */
    double[] key(int index, Predictors predictors);

    /** A new scorer, for one thread. */
    Scorer scorer();

    /** The likelihood's stage of the {@link GeneralPass}. */
    LikelihoodSum sum(Design design, int threads);

    /** A pass that fuses the effects with the likelihood, if there is one for the design. */
    Optional<RowPass> fusedPass(Design design, int threads);

    /** Maps a fitted state to the log probability of each observation of a projection that has these responses. */
    UnaryOperator<double[]> forecast(Projection projection, Variates random);

    @Override
    default RowPass pass(Design design, int threads) {
        return fusedPass(design, threads).orElseGet(() -> new GeneralPass(design, sum(design, threads)));
    }

    @Override
    Comparisons simulate(Design design, double[] state, Variates random);

    @Override
    default boolean isDrawable(Design design) {
        return design.data().hasWholeCounts();
    }

    default int size() {
        return weight().length;
    }

    /** Scores one response at a time. */
    interface Scorer {
        double logProbability(int index, Predictors at, double[] state);

        /** Returns the log probability, and adds its weighted gradient by the predictors and by its own parameters. */
        double add(int index, double weight, Predictors at, double[] state, Predictors byPredictors, double[] gradient);

        /** The derivative by the threshold channel in the last {@link #add}, without the weight. */
        default double byThreshold() {
            return 0;
        }
    }
}
