package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A posterior beside a frequentist fit of the same model, on the same scale.
 *
 * @param gaps one for each parameter that is not fixed
 */
public record Agreement(Fit bayes, Fit frequentist, List<Gap> gaps) implements Printable {
    /** Estimates further apart than this many sds disagree. */
    public static final double LARGE_GAP = 2;
    /** Uncertainties that differ by more than this factor disagree. */
    public static final double LARGE_RATIO = 2;

    /** One parameter under both fits. */
    public record Gap(Parameter posterior, Parameter estimate) {
        /** The frequentist estimate less the posterior mean, in posterior sds. */
        public double inSds() {
            return (estimate.estimate() - posterior.estimate()) / posterior.sd();
        }

        /** The standard error over the posterior sd. */
        public double ratio() {
            return estimate.sd() / posterior.sd();
        }
    }

    public Agreement {
        gaps = List.copyOf(gaps);
    }

    @Internal
    public static Agreement of(Fit bayes, Fit frequentist) {
        // The posterior may have more: the sds of clusters, which the other allows for by its standard errors.
        List<Gap> gaps = new ArrayList<>();
        for (Parameter posterior : bayes.parameters()) {
            if (gaps.size() < frequentist.parameters().size()
                    && frequentist.parameters().get(gaps.size()).name().equals(posterior.name())) {
                gaps.add(new Gap(posterior, frequentist.parameters().get(gaps.size())));
            }
        }
        gaps.removeIf(gap -> gap.posterior().isConstant());
        return new Agreement(bayes, frequentist, gaps);
    }

    /** How many pairs of objects the two rankings put in opposite orders. */
    public long swappedPairs() {
        Map<String, Integer> ranks = frequentistRanks();
        int[] own = bayes.ranking().stream().mapToInt(Standing::rank).toArray();
        int[] other = bayes.ranking().stream()
                .mapToInt(standing -> ranks.getOrDefault(standing.object(), 0))
                .toArray();
        return IntStream.range(0, own.length)
                .mapToLong(i -> IntStream.range(0, i)
                        .filter(j -> own[j] < own[i] && other[j] > other[i])
                        .count())
                .sum();
    }

    /** Kendall's tau: 1 if the rankings are the same, and -1 if one is the other reversed. */
    public double rankCorrelation() {
        double n = bayes.ranking().size();
        return n < 2 ? Double.NaN : 1 - 4 * (double) swappedPairs() / (n * (n - 1));
    }

    /** Each object's rank by the frequentist fit. */
    public Map<String, Integer> frequentistRanks() {
        return frequentist.ranking().stream().collect(Collectors.toMap(Standing::object, Standing::rank));
    }

    /** The remarks of both fits, each once. */
    @Override
    public Remarks remarks() {
        return bayes.remarks().plus(frequentist.remarks());
    }

    /** Whether the computations of both fits can be trusted. */
    public boolean converged() {
        return bayes.converged() && frequentist.converged();
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
