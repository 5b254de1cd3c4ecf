package dev.pairworth.estimate.method;

import java.util.stream.Stream;

/** The random effects that judges share, as predicted from the parameters. */
public interface PredictedEffects {
    /** The state with the effects predicted under parameters near the estimate. */
    double[] state(double[] parameters);

    /** States whose differences from the predicted one are a root of the effects' conditional covariance. */
    Stream<double[]> neighbours(double[] estimate);
}
