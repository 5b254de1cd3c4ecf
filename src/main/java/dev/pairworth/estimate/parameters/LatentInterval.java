package dev.pairworth.estimate.parameters;

import org.jspecify.annotations.Nullable;

/**
 * One comparison's outcome as an event: its error and random effects together fall between two bounds.
 *
 * @param lower null for no bound
 * @param variance by how much their variance exceeds 1
 */
public record LatentInterval(@Nullable Expr lower, @Nullable Expr upper, Expr variance) {
    /** An event that always happens: the partner of a comparison that has no other. */
    public static final LatentInterval CERTAIN = new LatentInterval(null, null, LinearForm.ZERO);

    public double sd(double[] moments) {
        return Math.sqrt(1 + variance.at(moments));
    }

    public double lowerAt(double[] x) {
        return lower == null ? Double.NEGATIVE_INFINITY : lower.at(x);
    }

    public double upperAt(double[] x) {
        return upper == null ? Double.POSITIVE_INFINITY : upper.at(x);
    }

    /** Adds to a gradient what derivatives by the two bounds imply. */
    public void addTo(double[] x, double[] gradient, double byLower, double byUpper) {
        if (lower != null) {
            lower.addTo(x, gradient, byLower);
        }
        if (upper != null) {
            upper.addTo(x, gradient, byUpper);
        }
    }
}
