package dev.pairworth.estimate.method;

import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.List;
import java.util.Map;

/** One frequentist method, bound to a design. Its kind says where its uncertainty comes from. */
public sealed interface Estimator permits UnitEstimator, SharedEffectEstimator {
    Unknowns unknowns();

    /** The estimate from the data as they are, with all that the method has to say of it. */
    Solution fit();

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
