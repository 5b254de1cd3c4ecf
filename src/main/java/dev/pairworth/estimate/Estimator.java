package dev.pairworth.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One frequentist method, bound to a design. */
interface Estimator {
    Unknowns unknowns();

    Optimum solve(Weights weights, double[] start);

    /** The estimate from the data as they are, with all that the method has to say of it. */
    Solution fit();

    /** None if the method's score cannot be split by comparisons. */
    default Optional<Deletion> deletion(Solution solution) {
        return Optional.empty();
    }

    /**
     * An estimate and its uncertainty.
     *
     * @param root vectors whose outer products sum to the covariance of the parameters
     * @param regular whether the Hessian could be inverted
     * @param flaws the method's own reasons not to trust the estimate
     */
    record Solution(
            Optimum optimum, double[][] root, boolean regular, Map<String, Double> statistics, List<String> flaws) {
        Solution withRoot(double[][] other) {
            return new Solution(optimum, other, regular, statistics, flaws);
        }
    }
}
