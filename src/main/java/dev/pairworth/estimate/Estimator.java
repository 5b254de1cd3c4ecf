package dev.pairworth.estimate;

import java.util.List;
import java.util.Map;

/** One frequentist method, bound to a design. */
interface Estimator {
    Unknowns unknowns();

    Optimum solve(Weights weights, double[] start);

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
            Optimum optimum, double[][] root, boolean regular, Map<String, Double> statistics, List<String> flaws) {}
}
