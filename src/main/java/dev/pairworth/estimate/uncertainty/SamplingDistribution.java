package dev.pairworth.estimate.uncertainty;

import dev.pairworth.math.Products;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The uncertainty of the reported values.
 *
 * @param root vectors whose outer products sum to their covariance
 * @param replicates the bootstrap's values, which then give the intervals and the ranks; otherwise none
 * @param reach a factor on the distances from the estimates to the ends of intervals and to draws, for few clusters
 */
public record SamplingDistribution(double[] estimate, List<double[]> root, List<double[]> replicates, double reach) {
    private static final double Z = 1.959963984540054;
    private static final int RANK_DRAWS = 4000;
    /** Drawing costs the objects times the parameters, so large fits get fewer. */
    private static final int FEWER_RANK_DRAWS = 1000;

    /** The delta method, by central differences along each vector of the parameters' root. */
    public static SamplingDistribution linearised(
            Function<double[], double[]> readout, double[] x, double[][] root, double step) {
        List<double[]> carried = Arrays.stream(root)
                .map(direction -> {
                    double length = step
                            / Math.max(
                                    1,
                                    Arrays.stream(direction)
                                            .map(Math::abs)
                                            .max()
                                            .orElse(0));
                    double[] above = x.clone();
                    double[] below = x.clone();
                    Vectors.addScaled(above, length, direction);
                    Vectors.addScaled(below, -length, direction);
                    double[] difference = readout.apply(above);
                    Vectors.addScaled(difference, -1, readout.apply(below));
                    Vectors.scale(difference, 0, difference.length, 0.5 / length);
                    return difference;
                })
                .toList();
        return new SamplingDistribution(readout.apply(x), carried, List.of(), 1);
    }

    public static SamplingDistribution resampled(double[] estimate, List<double[]> replicates) {
        double[] mean = new double[estimate.length];
        replicates.forEach(values -> Vectors.addScaled(mean, 1.0 / replicates.size(), values));
        double scale = 1 / Math.sqrt(replicates.size() - 1.0);
        return new SamplingDistribution(
                estimate,
                replicates.stream()
                        .map(values -> IntStream.range(0, mean.length)
                                .mapToDouble(k -> scale * (values[k] - mean[k]))
                                .toArray())
                        .toList(),
                replicates,
                1);
    }

    /** Adds independent uncertainty, given as values that differ from the estimate by a root of it. */
    public SamplingDistribution plus(Stream<double[]> neighbours) {
        List<double[]> more = new ArrayList<>(root);
        neighbours.forEach(values -> {
            Vectors.addScaled(values, -1, estimate);
            more.add(values);
        });
        return new SamplingDistribution(estimate, more, replicates, reach);
    }

    /** Multiplies each value's departures from its estimate by a factor of its own. */
    public SamplingDistribution stretched(IntToDoubleFunction factor) {
        double[] factors =
                IntStream.range(0, estimate.length).mapToDouble(factor).toArray();
        Function<IntToDoubleFunction, double[]> each =
                value -> IntStream.range(0, factors.length).mapToDouble(value).toArray();
        return new SamplingDistribution(
                estimate,
                root.stream()
                        .map(vector -> each.apply(k -> factors[k] * vector[k]))
                        .toList(),
                replicates.stream()
                        .map(values -> each.apply(k -> estimate[k] + factors[k] * (values[k] - estimate[k])))
                        .toList(),
                reach);
    }

    /** Stretches each value to a variance, unless it has none. */
    SamplingDistribution withVariances(double[] wanted) {
        double[] own = variances();
        return stretched(k -> own[k] > 0 ? Math.sqrt(wanted[k] / own[k]) : 1);
    }

    /** Takes the intervals of Student's t in place of the normal's. */
    public SamplingDistribution withDegreesOfFreedom(double degrees) {
        return new SamplingDistribution(
                estimate, root, replicates, new TDistribution(null, degrees).inverseCumulativeProbability(0.975) / Z);
    }

    double[] variances() {
        double[] variances = new double[estimate.length];
        root.forEach(vector -> Arrays.setAll(variances, k -> variances[k] + vector[k] * vector[k]));
        return variances;
    }

    /** The covariance of the first values. */
    public double[][] covariance(int count) {
        double[][] covariance = new double[count][count];
        double[][] byValue = transposed(count);
        Products.forEach(byValue, byValue, true, (i, j, product) -> {
            covariance[i][j] = product;
            covariance[j][i] = product;
        });
        return covariance;
    }

    /** The root transposed: each of the first values' entries in all of its vectors. */
    private double[][] transposed(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> root.stream().mapToDouble(vector -> vector[i]).toArray())
                .toArray(double[][]::new);
    }

    /** Summarises each value. The first are worths, and have quasi-variances. */
    public List<Parameter> parameters(List<String> names, double[] quasiVariances) {
        double[] variances = variances();
        return IntStream.range(0, estimate.length)
                .mapToObj(k -> {
                    double sd = Math.sqrt(variances[k]);
                    double[] sorted = replicates.stream()
                            .mapToDouble(values -> values[k])
                            .sorted()
                            .toArray();
                    return Parameter.estimated(
                            names.get(k),
                            estimate[k],
                            sd,
                            reached(k, sorted.length == 0 ? estimate[k] - Z * sd : percentile(sorted, 0.025)),
                            reached(k, sorted.length == 0 ? estimate[k] + Z * sd : percentile(sorted, 0.975)),
                            k < quasiVariances.length ? Math.sqrt(quasiVariances[k]) : Double.NaN);
                })
                .toList();
    }

    /**
     * The replicate in place (N + 1) p, which has on average the share p of the N below it. R's default lies further
     * in.
     */
    private static double percentile(double[] sorted, double p) {
        return Vectors.quantile(sorted, Math.min(1, Math.max(0, ((sorted.length + 1) * p - 1) / (sorted.length - 1))));
    }

    /** Draws of the first values: the replicates, or else from the normal approximation. */
    public double[][] draws(int count, Variates random) {
        if (!replicates.isEmpty()) {
            return replicates.stream()
                    .map(values -> IntStream.range(0, count)
                            .mapToDouble(k -> reached(k, values[k]))
                            .toArray())
                    .toArray(double[][]::new);
        }
        return draws(count > 500 ? FEWER_RANK_DRAWS : RANK_DRAWS, count, random);
    }

    /** Draws of the first values from the normal approximation. */
    public double[][] draws(int size, int count, Variates random) {
        double[][] normals = new double[size][root.size()];
        Arrays.stream(normals).forEach(own -> random.normals(own, 1));
        double[][] draws = new double[size][count];
        Products.forEach(
                normals, transposed(count), false, (d, i, product) -> draws[d][i] = estimate[i] + reach * product);
        return draws;
    }

    private double reached(int k, double value) {
        return reach == 1 ? value : estimate[k] + reach * (value - estimate[k]);
    }
}
