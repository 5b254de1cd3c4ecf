package dev.pairworth.estimate.method;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/** One frequentist method, bound to a design. Its kind says where its uncertainty comes from. */
public sealed interface Estimator permits UnitEstimator, SharedEffectEstimator {

    /** The estimate from the data as they are, with all that the method has to say of it. */
    Solution fit();

    /** Whether the worths rest on the number of judges, where those have leads of their own. */
    default boolean restsOnJudges() {
        return true;
    }

    /** The names of derived values that cannot be negative, whose intervals are cut off at zero. */
    default Set<String> nonNegative() {
        return Set.of();
    }

    /**
     * An estimate and its uncertainty.
     *
     * @param root vectors whose outer products sum to the covariance of the parameters
     * @param regular whether the Hessian could be inverted
     * @param flaws the method's own reasons not to trust the estimate
     */
    record Solution(
            Optimum optimum, double[][] root, boolean regular, Map<Statistic, Double> statistics, List<Message> flaws) {
        /** A maximum of the likelihood, whose covariance is the inverse of the information H. */
        public static Solution ofInformation(Optimum optimum, Map<Statistic, Double> statistics, List<Message> flaws) {
            Curvature information = optimum.curvature();
            return new Solution(optimum, information.root().inverseRoot(), information.regular(), statistics, flaws);
        }

        /**
         * A maximum of another objective, with the sandwich H^-1 J H^-1 for the variability J of the judges' scores.
         */
        public static Solution ofSandwich(
                Optimum optimum, DMatrixRMaj variability, Map<Statistic, Double> statistics, Design design) {
            int judges = design.data().judges().size();
            int size = optimum.x().length;
            // Scores sum to zero, so J's rank is at most the number of judges less one.
            List<Message> flaws = judges > size
                    ? List.of()
                    : List.of(Message.of(
                            "With " + Words.count(judges, "judge") + " for " + Words.count(size, "parameter")
                                    + ", the sandwich covariance is singular and the standard errors are too small."
                                    + " Use ",
                            Flag.METHOD.set("bayes"),
                            ", or a simpler model."));
            Curvature sensitivity = optimum.curvature();
            return new Solution(
                    optimum, sensitivity.sandwichRoot(variability), sensitivity.regular(), statistics, flaws);
        }

        public Solution withRoot(double[][] other) {
            return new Solution(optimum, other, regular, statistics, flaws);
        }
    }
}
