package dev.pairworth.estimate.method;

import dev.pairworth.optimise.Optimum;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;

/** An estimator whose objective is a sum over independent units, which can be resampled or left out. */
public non-sealed interface UnitEstimator extends Estimator {
    /** The estimate under other weights, such as those of a bootstrap replicate. */
    Optimum solve(Weights weights, double[] start);

    /** What a sandwich by cluster needs; nothing if the method's score cannot be split by comparisons. */
    default Optional<Deletion> deletion(Solution solution) {
        return Optional.empty();
    }

    /** Tells of a sandwich by judge that is singular. Its rank is at most the judges less one, as scores sum to 0. */
    default List<String> sandwichFlaws() {
        int judges = unknowns().design().data().judges().size();
        return judges > unknowns().size()
                ? List.of()
                : List.of("With " + Words.count(judges, "judge") + " for "
                        + Words.count(unknowns().size(), "parameter")
                        + ", the sandwich covariance is singular and the standard errors are too small."
                        + " Use --method bayes, or a simpler model.");
    }
}
