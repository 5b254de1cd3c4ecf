package dev.pairworth.mcmc;

import dev.pairworth.math.Normal;
import dev.pairworth.result.Parameter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The limits that the chains of a fit must pass. For a given effective sample size, R-hat - 1 is by chance about
 * proportional to a chi-square, on 7 degrees of freedom for four split chains. So the largest of many exceeds 1.01
 * where each alone would pass, and beyond 100 parameters the limit grows as that largest does. The worths and the other
 * parameters are counted apart, so that many objects do not excuse a slow sd.
 *
 * @param worths how many of the parameters are worths, which come first
 */
public record Convergence(int worths, List<Parameter> parameters) {
    private static final int FEW = 100;

    /** The limit on R-hat for one of so many parameters. */
    static double limit(int count) {
        return count <= FEW ? Parameter.MAX_RHAT : 1 + (Parameter.MAX_RHAT - 1) * largest(count) / largest(FEW);
    }

    /**
     * The chi-square that one in so many exceeds, by the approximation of Wilson and Hilferty (1931), in units of its
     * mean.
     */
    private static double largest(int count) {
        double variance = 2.0 / (9 * 7);
        return Math.pow(1 - variance - Normal.quantile(1.0 / count) * Math.sqrt(variance), 3);
    }

    public List<Parameter> unsettled() {
        return misses().mapToObj(parameters::get).toList();
    }

    /** The lowest limit on R-hat among those that miss a limit. */
    public double limit() {
        return misses().mapToDouble(this::limitOf).min().orElse(Parameter.MAX_RHAT);
    }

    /**
     * The factor by which the chains seem too short. Effective sample sizes grow with them, and R-hat - 1 falls as
     * their inverse.
     */
    double shortfall() {
        return misses().mapToDouble(p -> {
                    Parameter own = parameters.get(p);
                    return Math.max(
                            Parameter.MIN_ESS / Math.min(own.essBulk(), own.essTail()),
                            (own.rhat() - 1) / (limitOf(p) - 1));
                })
                .max()
                .orElse(1);
    }

    private IntStream misses() {
        double[] limits = {limitOf(0), limitOf(worths)};
        return IntStream.range(0, parameters.size())
                .filter(p -> !parameters.get(p).converged(limits[p < worths ? 0 : 1]));
    }

    private double limitOf(int index) {
        return limit(index < worths ? worths : parameters.size() - worths);
    }
}
