package dev.pairworth.plan;

import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Products;
import dev.pairworth.math.Vectors;
import dev.pairworth.predict.Activity;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Standing;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A normal approximation to what is known of some worths.
 *
 * @param groups objects with different numbers never met
 */
record Belief(List<String> objects, double[] means, double[][] covariance, int[] groups) {
    /** The work is cubic in the objects, so only this many are candidates. */
    static final int MAX_OBJECTS = 1500;

    private static final int MAX_DRAWS = 2000;

    /**
     * The belief that a fit's draws give. New objects are like the others, but unrelated to them.
     *
     * @param top 0 for the whole ranking
     */
    static Belief of(Fit fit, Design design, List<Standing> active, List<String> newcomers, int top) {
        MarginalWorths worths = new MarginalWorths(design);
        int count = Math.min(MAX_DRAWS, fit.states().size());
        int[] chosen = candidates(fit, active, top);
        double[][] draws = new double[chosen.length][count];
        for (int d = 0; d < count; d++) {
            double[] all = Quantities.relative(worths.at(fit.states().get(d, count)), Quantities.CENTRED);
            for (int k = 0; k < chosen.length; k++) {
                draws[k][d] = all[chosen[k]];
            }
        }
        int n = chosen.length + newcomers.size();
        double[] means =
                Arrays.copyOf(Arrays.stream(draws).mapToDouble(Vectors::mean).toArray(), n);
        IntStream.range(0, chosen.length).forEach(k -> Arrays.setAll(draws[k], d -> draws[k][d] - means[k]));
        double[][] covariance = new double[n][n];
        Products.forEach(draws, draws, true, (i, j, product) -> {
            covariance[i][j] = product / count;
            covariance[j][i] = product / count;
        });
        denoise(covariance, chosen.length, count);
        double spread = IntStream.range(0, chosen.length)
                        .mapToDouble(k -> means[k] * means[k] + covariance[k][k])
                        .sum()
                / (chosen.length - 1);
        int[] known = ConnectedComponents.of(design.data());
        int[] groups = IntStream.range(0, n)
                .map(k -> k < chosen.length ? known[chosen[k]] : -k)
                .toArray();
        IntStream.range(chosen.length, n).forEach(k -> covariance[k][k] = spread);
        return new Belief(
                Stream.concat(Arrays.stream(chosen).mapToObj(design.data().objects()::get), newcomers.stream())
                        .toList(),
                means,
                covariance,
                groups);
    }

    int size() {
        return means.length;
    }

    double variance(int i, int j) {
        return Math.max(1e-12, covariance[i][i] + covariance[j][j] - 2 * covariance[i][j]);
    }

    /** The ranking without those whom the fit's options took for retired, since they cannot be compared again. */
    static List<Standing> active(Fit fit) {
        String since = fit.provenance().settings().getOrDefault("active-since", "");
        if (since.isEmpty()) {
            return fit.ranking();
        }
        Set<String> names = Activity.of(fit.setup().data(), row -> true).activeSince(LocalDate.parse(since));
        List<Standing> active = fit.ranking().stream()
                .filter(each -> names.contains(each.object()))
                .toList();
        return active.size() < 2 ? fit.ranking() : active;
    }

    /**
     * The objects with the best upper ends if the top places are sought, and otherwise those whose ranks are least
     * sure.
     */
    private static int[] candidates(Fit fit, List<Standing> active, int top) {
        return active.stream()
                .sorted(Comparator.comparingDouble(
                        standing -> top > 0 ? standing.rankLower() : standing.rankLower() - standing.rankUpper()))
                .limit(MAX_OBJECTS)
                .mapToInt(standing -> fit.setup().data().indexOf(standing.object()))
                .sorted()
                .toArray();
    }

    /**
     * Shrinks the correlations by the share of their squares that is Monte Carlo noise (Schäfer and Strimmer, 2005),
     * with each one's variance taken as 1 / draws.
     */
    private static void denoise(double[][] covariance, int n, int draws) {
        double squares = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                squares += covariance[i][j] * covariance[i][j] / (covariance[i][i] * covariance[j][j] + 1e-300);
            }
        }
        double kept = Math.max(0, 1 - n * (n - 1.0) / 2 / draws / squares);
        for (int i = 0; i < n; i++) {
            double variance = covariance[i][i];
            Vectors.scale(covariance[i], 0, n, kept);
            covariance[i][i] = variance;
        }
    }
}
