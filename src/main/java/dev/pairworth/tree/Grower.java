package dev.pairworth.tree;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engines;
import dev.pairworth.engine.Feature;
import dev.pairworth.estimate.Subgroups;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeTree;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grows a tree: it tests each covariate, splits along the most unstable where that fits best, and goes on in both
 * halves. It follows Strobl, Wickelmaier and Zeileis (2011), with p-values from permutations.
 */
public final class Grower {
    /** See {@code TreeOptions}. */
    public record Limits(double alpha, int minLeaf, int maxDepth, long seed) {}

    /** What maximum likelihood takes, but not on a subset of the judges. */
    private static final Set<Feature> BEYOND_A_TREE =
            Set.of(Feature.JUDGE_EFFECTS, Feature.CLASSES, Feature.JOINT, Feature.MARGINS);

    private final Comparisons data;
    private final Subgroups subgroups;
    private final List<Splitter> splitters;
    private final Limits limits;
    private final Workers workers;
    private final Function<List<String>, Fit> leafFit;

    /** The function fits the comparisons of the named judges. */
    public Grower(
            Design design,
            List<String> covariates,
            Limits limits,
            Workers workers,
            Function<List<String>, Fit> leafFit) {
        if (Engines.ML.obstacle(design).isPresent() || !Collections.disjoint(Feature.of(design), BEYOND_A_TREE)) {
            throw InputException.of(
                    "A tree fits graded outcomes by maximum likelihood,"
                            + " without random effects or other dependence. Use ",
                    Message.or(Stream.of("davidson", "bradley-terry", "thurstone")
                            .map(Flag.MODEL::set)
                            .toList()),
                    ".");
        }
        data = design.data();
        subgroups = new Subgroups(design);
        splitters = covariates.stream()
                .map(name -> Splitter.of(
                        name, Objects.requireNonNull(data.judgeTable().columns().get(name)), data))
                .toList();
        this.limits = limits;
        this.workers = workers;
        this.leafFit = leafFit;
    }

    public JudgeTree.Branch grow() {
        return grow(
                IntStream.range(0, data.size())
                        .map(data::judge)
                        .distinct()
                        .sorted()
                        .toArray(),
                List.of());
    }

    private JudgeTree.Branch grow(int[] judges, List<String> path) {
        Subgroups.Result fit = subgroups.fit(judges);
        double[] key = Arrays.stream(Instability.whitened(fit.scores()))
                .mapToDouble(score -> score.length == 0 ? 0 : score[0])
                .toArray();
        List<Instability.Result> results = path.size() >= limits.maxDepth()
                ? List.of()
                : workers
                        .during("tests")
                        .map(
                                splitters.size(),
                                k -> splitters
                                                .get(k)
                                                .cuts(judges, key, limits.minLeaf())
                                                .isEmpty()
                                        ? Optional.<Instability.Result>empty()
                                        : Instability.test(
                                                splitters.get(k),
                                                judges,
                                                fit.scores(),
                                                limits.minLeaf(),
                                                Variates.seeded(
                                                        limits.seed() * 31 + Arrays.hashCode(judges) * 1009L + k)))
                        .stream()
                        .flatMap(Optional::stream)
                        .sorted(Comparator.comparingDouble(Instability.Result::pValue)
                                .thenComparingDouble(result -> -result.strength()))
                        .toList();
        // Sidak's correction.
        List<JudgeTree.Test> tests = results.stream()
                .map(result -> new JudgeTree.Test(
                        result.splitter().name(),
                        result.statistic(),
                        1 - Math.pow(1 - result.pValue(), results.size())))
                .toList();
        List<String> names = Arrays.stream(judges).mapToObj(data.judges()::get).toList();
        if (tests.isEmpty() || tests.get(0).pValue() >= limits.alpha()) {
            return new JudgeTree.Leaf(path, names, tests, fit.logLikelihood(), leafFit.apply(names));
        }
        List<Splitter.Cut> cuts = results.get(0).splitter().cuts(judges, key, limits.minLeaf());
        List<Double> fits = workers.during("splits")
                .map(
                        cuts.size(),
                        k -> subgroups.logLikelihood(cuts.get(k).leftJudges(), fit)
                                + subgroups.logLikelihood(cuts.get(k).rightJudges(), fit));
        Splitter.Cut best = cuts.get(fits.indexOf(Collections.max(fits)));
        return new JudgeTree.Split(
                path.isEmpty() ? "" : path.get(path.size() - 1),
                names,
                tests,
                grow(best.leftJudges(), extended(path, best.left())),
                grow(best.rightJudges(), extended(path, best.right())));
    }

    private static List<String> extended(List<String> path, String condition) {
        return Stream.concat(path.stream(), Stream.of(condition)).toList();
    }
}
