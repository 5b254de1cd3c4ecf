package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.function.DoubleUnaryOperator;

/** A value with the ends of its 95% interval. */
public record Estimate(double value, double lower, double upper) {
    /** Stands in where there is no such figure. */
    @Internal
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    /** Applies an increasing function to the value and to both ends of its interval. */
    public Estimate map(DoubleUnaryOperator increasing) {
        return new Estimate(
                increasing.applyAsDouble(value), increasing.applyAsDouble(lower), increasing.applyAsDouble(upper));
    }
}
