package dev.pairworth.result;

import java.util.function.DoubleUnaryOperator;

/** A value with the ends of its 95% interval. */
public record Estimate(double value, double lower, double upper) {
    public Estimate map(DoubleUnaryOperator increasing) {
        return new Estimate(
                increasing.applyAsDouble(value), increasing.applyAsDouble(lower), increasing.applyAsDouble(upper));
    }
}
