package dev.pairworth.estimate.method;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.Arrays;

/**
 * The judges or clusters whose differences a standard error is estimated from.
 *
 * @param count of those that have comparisons
 * @param effective the number of equal ones that would tell as much about a variance: (sum of n)^2 / (sum of n^2)
 *     (Kish, 1965)
 */
public record Units(String name, int count, int effective) {
    /** Below this a sandwich is itself very uncertain, and resampling has too few different samples to draw. */
    public static final int FEW = 10;

    /** The number of units from which the corrections for a small sample would widen an interval by less than 2%. */
    private static final int MANY = 100;

    public static Units of(Comparisons data, Partition way) {
        double[] sizes = way.sums(data::count);
        return new Units(
                way.name(), (int) Arrays.stream(sizes).filter(size -> size > 0).count(), (int)
                        Math.round(Math.pow(data.total(), 2) / Vectors.dot(sizes, sizes)));
    }

    public boolean areFew() {
        return effective < FEW;
    }

    public boolean areMany() {
        return effective >= MANY;
    }

    public boolean canBeResampled() {
        return count >= FEW;
    }

    /** The degrees of freedom of Student's t. */
    public int degrees() {
        return Math.max(1, effective - 1);
    }

    /** The root of G / (G - 1). Units lie closer to an estimate that was made from them than to the truth. */
    public double inflation() {
        return Math.sqrt(count / Math.max(1.0, count - 1));
    }

    /** A clause that says how few they are. */
    public String scarcity() {
        if (name.equals(Partition.JUDGE)) {
            return count < FEW
                    ? "The data have only " + Words.count(count, "judge")
                    : "The judges answered so unequally often that they count as " + effective;
        }
        return Words.quote(name) + " has "
                + (count < FEW
                        ? "only " + Words.count(count, "value")
                        : "clusters so unequal that they count as " + effective);
    }
}
