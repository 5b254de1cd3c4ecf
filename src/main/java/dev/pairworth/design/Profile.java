package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one unit of a coefficient adds to object i's worth for judge s: {@code judges[s]} times the object's value.
 *
 * @param judges null where it is the same for all judges
 * @param objects the objects whose value is not zero
 */
public record Profile(double @Nullable [] judges, int[] objects, double[] values) {
    public static Profile ofObject(int object) {
        return new Profile(null, new int[] {object}, new double[] {1});
    }

    public double forJudge(int judge) {
        return judges == null ? 1 : judges[judge];
    }

    /** The profile for the average judge. */
    public Profile averaged() {
        double mean = judges == null ? 1 : Vectors.mean(judges);
        return new Profile(
                null, objects, Arrays.stream(values).map(value -> mean * value).toArray());
    }
}
