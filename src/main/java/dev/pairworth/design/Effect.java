package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.loading.Loading;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A block that enters a linear predictor. It holds a node's departure from its mean. What else it can do, it says
 * through the methods here, or by being a {@link TimeSeries}, {@link LatentClasses} or a {@link Symmetry}.
 */
public interface Effect extends Block {
    /** The name of the node. */
    String name();

    default Channel channel() {
        return Channel.MEAN;
    }

    /** Whether each judge has values of their own. */
    default boolean perJudge() {
        return false;
    }

    /**
     * The variance that it adds to the lead between two objects for a new judge or cluster, on average over the pairs.
     * An unstructured covariance is left out, since {@link Readout} takes that apart from the state.
     */
    default double tasteVariance(double[] state) {
        return 0;
    }

    /**
     * This effect's parts in the objects' worths. What is not here is not in the ranking, though it is in predictions.
     */
    List<WorthTerm> worthTerms();

    default Optional<TasteCovariance> tastes() {
        return Optional.empty();
    }

    /** The rows of each value, if its values are independent and each belongs to a group of rows. */
    default Optional<SparseColumns> groups() {
        return Optional.empty();
    }

    /** The covariates, if its values are coefficients that add to a side's lead. */
    default Optional<Loading> regressors() {
        return Optional.empty();
    }

    /**
     * Whether it is a random effect that ties different judges' answers together, other than through the objects' own
     * values.
     */
    default boolean isSharedRandomEffect() {
        return false;
    }

    /** Adds its part to each row. */
    void addTo(double[] byRow, double[] state);

    /** Adds to the state's gradient what a gradient by the rows implies. */
    void pullBack(double[] byRow, double[] state, double[] gradient);

    /** Needed of an effect that is a judge's own, or has values that other comparisons may lack. */
    default CovarianceRoot root() {
        throw new UnsupportedOperationException(name());
    }

    /** What a value stands for, in terms that are the same for any comparisons of the same objects. */
    default Object key(int index, Comparisons data) {
        return index;
    }

    /** Whether its {@link #transfer} serves comparisons with further objects, which come after the fitted ones. */
    default boolean takesNewObjects() {
        return false;
    }

    /** How its values follow from those of the same node in a fitted design. */
    default EffectTransfer transfer(Comparisons data, Effect fitted, Comparisons fittedData) {
        return EffectTransfer.byKeys(this, data, fitted, fittedData);
    }

    /** Unless a known sd holds it back, the prior grows along with the values. Only Gibbs asks. */
    @Override
    default DoubleUnaryOperator rescaledLogPrior(double[] state) {
        return t -> 0;
    }

    @Override
    default void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), factor);
    }
}
