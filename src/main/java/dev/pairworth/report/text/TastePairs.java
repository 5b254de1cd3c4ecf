package dev.pairworth.report.text;

import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The correlations of tastes with their 95% intervals, by which some are known and others left open. */
public final class TastePairs {
    /** Half of the range from -1 to 1. The priors' intervals span nearly all of it. */
    private static final double WIDEST_INTERVAL = 1;

    private static final int MOST_DRAWS = 1000;

    /** Two objects by their places, the first before the second. */
    record Pair(int first, int second, Estimate correlation) {}

    private final Fit fit;
    private final Correlations tastes;
    private final int size;
    private final Map<String, Parameter> parameters = new HashMap<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final double unrelated;

    public TastePairs(Fit fit, Correlations tastes) {
        this.fit = fit;
        this.tastes = tastes;
        size = tastes.objects().size();
        fit.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
        boolean centred = fit.setup().scale() == Scale.ERROR;
        List<double[][]> draws = centred && fit.method() == Method.BAYES ? drawCorrelations() : List.of();
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < j; i++) {
                pairs.add(new Pair(
                        i, j, !centred ? reported(i, j) : draws.isEmpty() ? approximate(i, j) : among(draws, i, j)));
            }
        }
        // On the correlation scale the level is arbitrary, and unrelated tastes are those that all correlate alike.
        unrelated = centred
                ? -1.0 / (size - 1)
                : pairs.stream()
                        .mapToDouble(pair -> pair.correlation().value())
                        .average()
                        .orElse(0);
    }

    /** Whether the interval for two different objects is narrow, or else leaves out the value of unrelated tastes. */
    public boolean isKnown(int i, int j) {
        int later = Math.max(i, j);
        return isKnown(pairs.get(later * (later - 1) / 2 + Math.min(i, j)));
    }

    private boolean isKnown(Pair pair) {
        return isKnown(pair.correlation(), unrelated);
    }

    /** Whether a correlation's interval is narrow, or else leaves out the value that no relation would give. */
    static boolean isKnown(Estimate correlation, double unrelated) {
        return correlation.upper() - correlation.lower() < WIDEST_INTERVAL || side(correlation, unrelated) != 0;
    }

    /** Two centred tastes are opposites whatever the data. */
    public boolean anyKnown() {
        return size > 2 && pairs.stream().anyMatch(this::isKnown);
    }

    /** The correlation that unrelated tastes have on this scale. */
    public double unrelated() {
        return unrelated;
    }

    boolean allKnown() {
        return pairs.stream().allMatch(this::isKnown);
    }

    Correlations tastes() {
        return tastes;
    }

    Scale scale() {
        return fit.setup().scale();
    }

    /** The pairs whose intervals lie above the value of unrelated tastes, for 1, or below it, for -1. */
    List<Pair> clear(int side) {
        return pairs.stream()
                .filter(pair -> side(pair.correlation(), unrelated) == side)
                .toList();
    }

    private static int side(Estimate correlation, double unrelated) {
        return correlation.lower() > unrelated ? 1 : correlation.upper() < unrelated ? -1 : 0;
    }

    private double value(int i, int j) {
        return tastes.matrix().get(i).get(j);
    }

    /** The pair that --fix-correlation names is no parameter. */
    private Estimate reported(int i, int j) {
        Parameter own = parameters.get(ParameterNames.correlation(tastes.node(), tastes.objects(), i, j));
        return own == null ? new Estimate(value(i, j), value(i, j), value(i, j)) : own.interval();
    }

    /**
     * se(r) is about se(cov) / (sd sd), which errs on the wide side. A reference object has no covariances of its own,
     * and takes the mean of its partner's other pairs.
     */
    private Estimate approximate(int i, int j) {
        double se = relativeError(i, j);
        if (!parameters.containsKey(covariance(i, j))) {
            se = IntStream.range(0, size)
                    .filter(k -> k != i && k != j)
                    .mapToDouble(k -> relativeError(parameters.containsKey(covariance(i, i)) ? i : j, k))
                    .average()
                    .orElse(Double.NaN);
        }
        double reach = se > 0 ? 1.96 * se : Double.NaN;
        return new Estimate(value(i, j), value(i, j) - reach, value(i, j) + reach);
    }

    private double relativeError(int i, int j) {
        Parameter both = parameters.get(covariance(i, j));
        Parameter first = parameters.get(covariance(i, i));
        Parameter second = parameters.get(covariance(j, j));
        return both == null || first == null || second == null || isFaint(first) || isFaint(second)
                ? Double.NaN
                : both.sd() / Math.sqrt(first.estimate() * second.estimate());
    }

    /** A variance that may be zero leaves its correlations undefined, whatever their standard errors. */
    private static boolean isFaint(Parameter variance) {
        return variance.estimate() < 1.96 * variance.sd();
    }

    private Estimate among(List<double[][]> draws, int i, int j) {
        double[] sorted =
                draws.stream().mapToDouble(draw -> draw[i][j]).sorted().toArray();
        int tail = sorted.length / 40;
        return new Estimate(value(i, j), sorted[tail], sorted[sorted.length - 1 - tail]);
    }

    private List<double[][]> drawCorrelations() {
        Draws draws = fit.posterior().draws();
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, draws.names().size())
                .forEach(k -> places.put(draws.names().get(k), k));
        int[] columns = IntStream.range(0, size * size)
                .map(e -> places.getOrDefault(covariance(e / size, e % size), -1))
                .toArray();
        int all = draws.chains() * draws.length();
        int count = Math.min(MOST_DRAWS, all);
        return IntStream.range(0, count)
                .map(k -> (int) ((long) k * all / count))
                .mapToObj(d -> centredCorrelations(Arrays.stream(columns)
                        .mapToDouble(column -> column < 0 ? 0 : draws.pooled(d, column))
                        .toArray()))
                .toList();
    }

    /**
     * The correlations after centring a covariance C that has any origin and is given row by row. Centring gives C_ij -
     * mean_i - mean_j + the mean of all.
     */
    private double[][] centredCorrelations(double[] covariance) {
        double[] means = new double[size];
        Arrays.setAll(
                means, i -> Arrays.stream(covariance, i * size, (i + 1) * size).sum() / size);
        double level = Arrays.stream(means).sum() / size;
        double[] sds = new double[size];
        Arrays.setAll(sds, i -> Math.sqrt(covariance[i * size + i] - 2 * means[i] + level));
        double[][] correlations = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                correlations[i][j] = (covariance[i * size + j] - means[i] - means[j] + level) / (sds[i] * sds[j]);
            }
        }
        return correlations;
    }

    private String covariance(int i, int j) {
        return ParameterNames.covariance(tastes.node(), tastes.objects(), Math.min(i, j), Math.max(i, j));
    }
}
