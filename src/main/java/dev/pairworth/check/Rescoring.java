package dev.pairworth.check;

import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two ways to the log probability of one of a data row's comparisons given all the others, which reweight no draws.
 *
 * @param cavity is quick, but too hopeful for an influential comparison, since the other sites stay where that put them
 * @param refit fits the model without the comparison, and is empty if that does not settle
 * @param affordable how many such fits a check may make unasked
 * @param precise whether their scores are good enough for more than a gross comparison
 */
public record Rescoring(
        IntToDoubleFunction cavity, IntFunction<OptionalDouble> refit, int affordable, boolean precise) {
    /** An estimate of k is rough. Where some are too high, those above this are mostly too hopeful as well. */
    private static final double DOUBTFUL_K = 0.5;

    /** A comparison's influence is what its score loses when it is left out. Below this, its cavity will do. */
    private static final double SLIGHT = 0.1;

    /** Above this influence, a cavity alone cannot be trusted. */
    private static final double GROSS = 2;

    private static final int FEWEST_SAMPLED = 5;

    /**
     * Scores the doubtful comparisons, or all, by their cavities, and the influential ones by new fits (Vehtari and
     * others, 2017). If those are too many, half of the fits go to the most influential and half to a sample of the
     * rest, whose mean gap from the cavities corrects the others (Magnusson and others, 2020).
     */
    Pointwise apply(Pointwise scores, boolean all, Workers workers) {
        List<Psis> plain = scores.scores();
        double[] cavities = Arrays.stream(scores.units()).mapToDouble(cavity).toArray();
        IntToDoubleFunction influence = u -> plain.get(u).fitted() - cavities[u];
        List<Integer> influential = IntStream.range(0, plain.size())
                .filter(u -> influence.applyAsDouble(u) > (precise ? SLIGHT : GROSS))
                .boxed()
                .sorted(Comparator.comparingDouble(u -> -influence.applyAsDouble(u)))
                .toList();
        int sampled =
                precise && influential.size() > affordable && affordable >= 2 * FEWEST_SAMPLED ? affordable / 2 : 0;
        List<Integer> first = influential.subList(0, Math.min(influential.size(), affordable - sampled));
        List<Integer> rest = influential.subList(first.size(), influential.size());
        List<Integer> chosen = Stream.concat(
                        first.stream(),
                        IntStream.range(0, sampled).mapToObj(k -> rest.get((int) ((k + 0.5) * rest.size() / sampled))))
                .toList();
        List<OptionalDouble> refits = workers.during("fits without one comparison")
                .map(chosen.size(), k -> refit.apply(scores.units()[chosen.get(k)]));
        double[] gaps = IntStream.range(first.size(), chosen.size())
                .filter(k -> refits.get(k).isPresent())
                .mapToDouble(k -> refits.get(k).getAsDouble() - cavities[chosen.get(k)])
                .toArray();
        boolean corrects = gaps.length >= FEWEST_SAMPLED;

        Psis[] mended = new Psis[plain.size()];
        Arrays.setAll(mended, u -> byCavity(plain.get(u), cavities[u], all));
        double gap = corrects ? Vectors.mean(gaps) : 0;
        double corrected = 0;
        for (int u : corrects ? rest : List.<Integer>of()) {
            mended[u] = plain.get(u).rescored(cavities[u] + gap);
            corrected += scores.copies()[u];
        }
        corrected *= scores.total() / scores.scored();
        for (int k = 0; k < chosen.size(); k++) {
            int u = chosen.get(k);
            refits.get(k).ifPresent(score -> mended[u] = plain.get(u).rescored(score));
        }
        return scores.with(
                List.of(mended),
                corrects
                        ? corrected * corrected * Vectors.variance(gaps) * (1.0 / gaps.length - 1.0 / rest.size())
                        : 0);
    }

    /** A gross comparison keeps its k. From exact draws both of its scores are too hopeful, so it takes the lower. */
    private static Psis byCavity(Psis plain, double cavity, boolean all) {
        double influence = plain.fitted() - cavity;
        if (influence > GROSS) {
            return new Psis(
                    all ? cavity : Math.min(cavity, plain.elpd()), plain.fitted(), plain.variance(), plain.shape());
        }
        return all || plain.shape() > DOUBTFUL_K || influence > SLIGHT ? plain.rescored(cavity) : plain;
    }
}
