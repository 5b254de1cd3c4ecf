package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The two simulations of Cattelan (2012), Tables 4 to 7, with the posterior as a fourth method. Prints Markdown.
 *
 * <p>Arguments: 1 or 2; the number of data sets, 1000 if left out; and the methods, all four if left out.
 */
public final class SimulationStudy {
    private static final List<Method> METHODS = List.of(Method.ML, Method.LIMITED, Method.PAIRWISE, Method.BAYES);
    private static final List<String> NAMES = List.of("μ1", "μ2", "μ3", "σ12", "σ13", "σ14", "σ23", "σ24", "σ34");
    private static final double[] TRUTH = {0.5, 0, -0.5, 0.8, 0.7, 0.8, 0.6, 0.7, 0.6};
    private static final List<String> SECOND_NAMES =
            List.of("μ1", "μ2", "μ3", "σ11", "σ22", "σ33", "σ12", "σ13", "σ23", "b");
    private static final double[] SECOND_TRUTH = {-0.2, 1, -1.5, 1.5, 4, 3, 1, 1.3, 2.5, 0.5};
    private static final List<String> SECOND_PARAMETERS = List.of(
            "worth[1]",
            "worth[2]",
            "worth[3]",
            covariance(1, 1),
            covariance(2, 2),
            covariance(3, 3),
            covariance(1, 2),
            covariance(1, 3),
            covariance(2, 3),
            "b");
    private static final int[][] PAIRS = {{1, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 4}, {3, 4}};
    private static final double[] LEVELS = {0.95, 0.975, 0.99};
    private static final int JUDGES = 100;

    /** One fit: for each parameter its estimate, its standard error, and whether each interval covered the truth. */
    private record Outcome(double[][] figures, boolean boundary, boolean failed) {}

    private SimulationStudy() {}

    public static void main(String[] args) {
        boolean second = args[0].equals("2");
        int count = args.length > 1 ? Integer.parseInt(args[1]) : 1000;
        List<Method> methods = args.length > 2
                ? Arrays.stream(args, 2, args.length)
                        .map(name -> Method.valueOf(name.toUpperCase(Locale.ROOT)))
                        .toList()
                : METHODS;
        long start = System.nanoTime();
        Model model =
                second ? Pairworth.readModel(Path.of("models/tsai-bockenholt.yaml")) : Pairworth.preset("thurstonian");
        List<List<Outcome>> all = new Workers(Runtime.getRuntime().availableProcessors()).map(count, seed -> {
            Comparisons data = second ? simulateSecond(model, seed) : simulate(model, seed);
            return methods.stream()
                    .map(method -> second ? fitSecond(data, model, method, seed) : fit(data, model, method, seed))
                    .toList();
        });
        for (int m = 0; m < methods.size(); m++) {
            int column = m;
            print(
                    methods.get(m),
                    all.stream().map(fits -> fits.get(column)).toList(),
                    second ? SECOND_NAMES : NAMES,
                    second ? SECOND_TRUTH : TRUTH);
            if (second) {
                printEnds(all.stream().map(fits -> fits.get(column)).toList());
            }
        }
        System.out.printf(Locale.ROOT, "%d data sets in %.0f s%n", count, (System.nanoTime() - start) / 1e9);
    }

    private static Comparisons simulate(Model model, long seed) {
        Map<String, Double> values = new HashMap<>();
        for (int i = 1; i <= 4; i++) {
            values.put("worth[" + i + "]", i < 4 ? TRUTH[i - 1] : 0);
            values.put(covariance(i, i), 1.0);
        }
        for (int k = 0; k < PAIRS.length; k++) {
            values.put(covariance(PAIRS[k][0], PAIRS[k][1]), TRUTH[3 + k]);
        }
        Comparisons design =
                new Plan(Plan.numbered("", 4), Plan.numbered("judge", JUDGES), PAIRS.length, false).schedule(seed);
        return Pairworth.simulate(model, design, values, seed).data();
    }

    /**
     * The paper's pair error has the variance 2 - 2 b s, twice that here, so its worths are larger by the root of 2.
     */
    private static double paperScale(int parameter) {
        return parameter < 3 ? Math.sqrt(2) : parameter < 9 ? 2 : 1;
    }

    private static Comparisons simulateSecond(Model model, long seed) {
        Map<String, Double> values = new HashMap<>(Map.of("worth[4]", 0.0));
        IntStream.range(0, SECOND_TRUTH.length)
                .forEach(k -> values.put(SECOND_PARAMETERS.get(k), SECOND_TRUTH[k] / paperScale(k)));
        List<Comparison> design = Plan.numbered("judge", JUDGES).stream()
                .flatMap(judge -> Arrays.stream(PAIRS)
                        .map(pair -> Comparison.of("" + pair[0], "" + pair[1], 1)
                                .by(judge)
                                .with("similar", pair[1] - pair[0] == 1)))
                .toList();
        return Pairworth.simulate(model, Comparisons.of(design), values, seed).data();
    }

    private static Outcome fitSecond(Comparisons data, Model model, Method method, long seed) {
        Fit fit = Pairworth.fit(
                data,
                model,
                FitOptions.defaults()
                        .withMethod(method)
                        .withSeed(seed)
                        .withThreads(1)
                        .withChains(2)
                        .withReference("4"));
        double[][] figures = IntStream.range(0, SECOND_TRUTH.length)
                .mapToObj(k -> {
                    String name = SECOND_PARAMETERS.get(k);
                    return method == Method.BAYES
                            ? summarise(
                                    Arrays.stream(fit.posterior().draws().get(name))
                                            .flatMapToDouble(Arrays::stream)
                                            .map(x -> paperScale(k) * x)
                                            .toArray(),
                                    SECOND_TRUTH[k])
                            : wald(
                                    paperScale(k) * fit.parameter(name).estimate(),
                                    paperScale(k) * fit.parameter(name).sd(),
                                    SECOND_TRUTH[k]);
                })
                .toArray(double[][]::new);
        return outcome(figures, fit);
    }

    /**
     * With unit variances and error variance 1, the paper's correlation is 1 - D / 2, where D is the variance of a
     * difference of tastes. That is a reported parameter when one of the two objects is the reference.
     */
    private static Outcome fit(Comparisons data, Model model, Method method, long seed) {
        FitOptions options =
                FitOptions.defaults().withMethod(method).withSeed(seed).withThreads(1);
        Fit last = Pairworth.fit(data, model, options.withReference("4"));
        double[][] figures = new double[TRUTH.length][];
        if (method == Method.BAYES) {
            Arrays.setAll(figures, k -> summarise(draws(last.posterior().draws(), k), TRUTH[k]));
            return outcome(figures, last);
        }
        Map<Integer, Fit> byReference = new HashMap<>(Map.of(4, last));
        for (int k = 0; k < figures.length; k++) {
            if (k < 3) {
                Parameter worth = last.parameter("worth[" + (k + 1) + "]");
                figures[k] = wald(worth.estimate(), worth.sd(), TRUTH[k]);
            } else {
                int[] pair = PAIRS[k - 3];
                Parameter difference = byReference
                        .computeIfAbsent(
                                pair[1],
                                reference -> Pairworth.fit(data, model, options.withReference(reference.toString())))
                        .parameter(covariance(pair[0], pair[0]));
                figures[k] = wald(1 - difference.estimate() / 2, difference.sd() / 2, TRUTH[k]);
            }
        }
        return outcome(figures, last);
    }

    private static Outcome outcome(double[][] figures, Fit fit) {
        List<String> warnings = fit.converged() ? List.of() : fit.remarks().warnings();
        long boundaries = warnings.stream()
                .filter(warning -> warning.contains("a boundary"))
                .count();
        return new Outcome(figures, boundaries > 0, warnings.size() > boundaries);
    }

    private static double[] draws(Draws draws, int parameter) {
        Function<String, double[]> get = name -> name.contains("4")
                ? new double[draws.chains() * draws.length()]
                : Arrays.stream(draws.get(name)).flatMapToDouble(Arrays::stream).toArray();
        if (parameter < 3) {
            return get.apply("worth[" + (parameter + 1) + "]");
        }
        int[] pair = PAIRS[parameter - 3];
        double[] values = get.apply(covariance(pair[0], pair[1]));
        Vectors.addScaled(values, -0.5, get.apply(covariance(pair[0], pair[0])));
        Vectors.addScaled(values, -0.5, get.apply(covariance(pair[1], pair[1])));
        return Arrays.stream(values).map(value -> 1 + value).toArray();
    }

    private static double[] summarise(double[] draws, double truth) {
        double below = Arrays.stream(draws).filter(value -> value < truth).count() / (double) draws.length;
        return figures(Vectors.mean(draws), Math.sqrt(Vectors.variance(draws)), below);
    }

    private static double[] wald(double estimate, double se, double truth) {
        return figures(estimate, se, Normal.cdf((truth - estimate) / se));
    }

    private static double[] figures(double estimate, double se, double shareBelowTruth) {
        return DoubleStream.concat(
                        DoubleStream.of(estimate, se),
                        Arrays.stream(LEVELS).map(level -> Math.abs(2 * shareBelowTruth - 1) < level ? 1 : 0))
                .toArray();
    }

    private static void print(Method method, List<Outcome> outcomes, List<String> names, double[] truth) {
        List<Outcome> used =
                outcomes.stream().filter(outcome -> !outcome.failed()).toList();
        System.out.printf(
                "%s: %d failed and are left out; of the rest, %d lie on or beyond the boundary.%n%n",
                method,
                outcomes.size() - used.size(),
                used.stream().filter(Outcome::boundary).count());
        System.out.println(
                "| | True | Mean | Median | s.e. | s.d. | 95% | 97.5% | 99% |\n|---|---|---|---|---|---|---|---|---|");
        for (int k = 0; k < truth.length; k++) {
            int parameter = k;
            IntFunction<double[]> column = c -> used.stream()
                    .mapToDouble(outcome -> outcome.figures()[parameter][c])
                    .sorted()
                    .toArray();
            double[] estimates = column.apply(0);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.2f | %.2f | %.2f | %.2f | %.3f | %.3f | %.3f |%n",
                    names.get(k),
                    truth[k],
                    Vectors.mean(estimates),
                    Vectors.quantile(estimates, 0.5),
                    Vectors.mean(column.apply(1)),
                    Math.sqrt(Vectors.variance(estimates)),
                    Vectors.mean(column.apply(2)),
                    Vectors.mean(column.apply(3)),
                    Vectors.mean(column.apply(4)));
        }
        System.out.println();
    }

    /** How often b left its range, among all fits. */
    private static void printEnds(List<Outcome> outcomes) {
        double[] b = outcomes.stream()
                .mapToDouble(outcome -> outcome.figures()[SECOND_NAMES.indexOf("b")][0])
                .toArray();
        System.out.printf(
                "b is 1 or more in %d fits, and below -1 in %d.%n%n",
                Arrays.stream(b).filter(value -> value > 0.999).count(),
                Arrays.stream(b).filter(value -> value < -1).count());
    }

    private static String covariance(int i, int j) {
        return "taste.cov[" + i + "," + j + "]";
    }
}
