package dev.pairworth.estimate.method;

import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One frequentist method, bound to a design. */
public interface Estimator {
    Unknowns unknowns();

    Optimum solve(Weights weights, double[] start);

    /** The estimate from the data as they are, with all that the method has to say of it. */
    Solution fit();

    /** None if the method's score cannot be split by comparisons. */
    default Optional<Deletion> deletion(Solution solution) {
        return Optional.empty();
    }

    /** A sandwich adds one direction for each judge, less one because the scores sum to zero. */
    default List<String> sandwichFlaws() {
        int judges = unknowns().design().data().judges().size();
        return judges > unknowns().size()
                ? List.of()
                : List.of(
                        "With " + Words.count(judges, "judge") + " for "
                                + Words.count(unknowns().size(), "parameter")
                                + ", the sandwich covariance is singular and the standard errors are too small. Use --method bayes, or a simpler model.");
    }

    /**
     * An estimate and its uncertainty.
     *
     * @param root vectors whose outer products sum to the covariance of the parameters
     * @param regular whether the Hessian could be inverted
     * @param flaws the method's own reasons not to trust the estimate
     */
    record Solution(
            Optimum optimum, double[][] root, boolean regular, Map<Statistic, Double> statistics, List<String> flaws) {
        public Solution withRoot(double[][] other) {
            return new Solution(optimum, other, regular, statistics, flaws);
        }
    }
}
