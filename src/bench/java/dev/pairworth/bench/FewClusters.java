package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The coverage of 95% intervals for worths, and the size of the likelihood-ratio test at 5%, by the number of judges.
 * Prints Markdown. The argument is the number of data sets, 400 if left out.
 */
public final class FewClusters {
    private static final int[] JUDGES = {2, 3, 5, 10, 30};
    private static final double[] WORTHS = {-0.5, 0, 0.5};
    private static final int REPEATS = 20;
    private static final double TASTE_SD = 0.5;
    private static final Model FIXED = Pairworth.preset("thurstone");
    private static final Model TASTES = ModelReader.parse(
            "{nodes: {worth: {over: object, sd: 3}, taste: {over: [judge,"
                    + " object], covariance: independent}}, predictor: [worth, taste]}",
            "tastes");

    /** A row of the table: a figure from each fit, averaged over data sets whose tastes have this sd. */
    private record Study(String name, double sd, Model model, FitOptions options, ToDoubleFunction<Fit> figure) {}

    private FewClusters() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 400;
        FitOptions ml = FitOptions.defaults().withThreads(1).withMethod(Method.ML);
        FitOptions pairwise = ml.withMethod(Method.PAIRWISE);
        FitOptions clustered = ml.withClusters(List.of("judge"));
        // A model without tastes takes them for part of the error, which shrinks its worths.
        ToDoubleFunction<Fit> shrunk = fit -> covered(fit, 1 / Math.sqrt(1 + 2 * TASTE_SD * TASTE_SD));
        ToDoubleFunction<Fit> whole = fit -> covered(fit, 1);
        List<Study> studies = List.of(
                new Study("`--bootstrap 200`", TASTE_SD, FIXED, ml.withBootstrap(200), shrunk),
                new Study("the same, where judges agree", 0, FIXED, ml.withBootstrap(200), whole),
                new Study("`--cluster judge`", TASTE_SD, FIXED, clustered, shrunk),
                new Study("the same, where judges agree", 0, FIXED, clustered, whole),
                new Study("tastes by `ml`", TASTE_SD, TASTES, ml, whole),
                new Study("tastes by `pairwise`", TASTE_SD, TASTES, pairwise, whole),
                new Study(
                        "size of `--against`",
                        TASTE_SD,
                        Pairworth.preset("thurstonian"),
                        pairwise.withTestAgainst(TASTES),
                        fit -> fit.estimation().statistic("lr_p_value") < 0.05 ? 1 : 0));
        System.out.println("| Judges | "
                + Arrays.stream(JUDGES).mapToObj(Integer::toString).collect(Collectors.joining(" | ")) + " |");
        System.out.println("|---".repeat(JUDGES.length + 1) + "|");
        for (Study study : studies) {
            System.out.println("| " + study.name() + " | "
                    + Arrays.stream(JUDGES)
                            .mapToObj(judges -> String.format(Locale.ROOT, "%.3f", mean(study, judges, count)))
                            .collect(Collectors.joining(" | "))
                    + " |");
        }
    }

    private static double mean(Study study, int judges, int count) {
        return new Workers(Runtime.getRuntime().availableProcessors())
                                .map(
                                        count,
                                        seed -> study.figure()
                                                .applyAsDouble(Pairworth.fit(
                                                        simulate(judges, study.sd(), seed),
                                                        study.model(),
                                                        study.options().withSeed(seed))))
                                .stream()
                                .mapToDouble(figure -> figure)
                                .sum()
                / count;
    }

    private static double covered(Fit fit, double scale) {
        return IntStream.range(0, WORTHS.length)
                        .filter(i -> {
                            Parameter worth = fit.parameter("worth[o" + i + "]");
                            return worth.lower() <= scale * WORTHS[i] && scale * WORTHS[i] <= worth.upper();
                        })
                        .count()
                / (double) WORTHS.length;
    }

    private static Comparisons simulate(int judges, double sd, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Comparison> all = new ArrayList<>();
        for (int judge = 0; judge < judges; judge++) {
            double[] own = Arrays.stream(WORTHS)
                    .map(worth -> worth + sd * random.nextGaussian())
                    .toArray();
            for (int a = 0; a < own.length; a++) {
                for (int b = 0; b < a; b++) {
                    for (int repeat = 0; repeat < REPEATS; repeat++) {
                        int outcome = own[a] - own[b] + random.nextGaussian() > 0 ? 1 : -1;
                        all.add(Comparison.of("o" + a, "o" + b, outcome).by("j" + judge));
                    }
                }
            }
        }
        return Comparisons.of(all);
    }
}
