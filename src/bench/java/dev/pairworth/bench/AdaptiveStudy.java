package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How many comparisons {@code next} needs to rank as well as random pairs do. Both start from one balanced design, and
 * the adaptive study refits after every batch. Prints Markdown.
 *
 * <p>Argument: the number of studies in each setting, 100 if left out.
 */
public final class AdaptiveStudy {
    private static final int OBJECTS = 30;
    private static final int START = 60;
    private static final int BATCH = 30;
    private static final int BUDGET = 900;
    private static final Model MODEL = Pairworth.preset("tournament");
    private static final List<String> NAMES = Plan.numbered("o", OBJECTS);

    private AdaptiveStudy() {}

    public static void main(String[] args) {
        int studies = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        System.out.println("| Spread | Aim | Errors with 900 random pairs | With 900 chosen |"
                + " Chosen pairs for equal errors | Saved |\n|---|---|---|---|---|---|");
        for (double[] setting : new double[][] {{0.5, 0}, {1, 0}, {2, 0}, {1, 5}}) {
            int top = (int) setting[1];
            List<double[]> curves = Workers.all().map(studies, seed -> study(setting[0], top, seed));
            double[] mean = new double[curves.get(0).length];
            curves.forEach(curve -> Vectors.addScaled(mean, 1.0 / studies, curve));
            double random = mean[mean.length - 1];
            int step = IntStream.range(1, mean.length - 1)
                    .filter(k -> mean[k] <= random)
                    .findFirst()
                    .orElse(mean.length - 2);
            double needed = START + BATCH * (step - Math.max(0, (random - mean[step]) / (mean[step - 1] - mean[step])));
            System.out.printf(
                    Locale.ROOT,
                    "| %.1f | %s | %.2f | %.2f | %.0f | %.0f%% |%n",
                    setting[0],
                    top == 0 ? "whole ranking" : "top " + top,
                    random,
                    mean[mean.length - 2],
                    needed,
                    100 * (1 - needed / BUDGET));
        }
    }

    /** The errors after each adaptive batch, and last those of random pairs. */
    private static double[] study(double spread, int top, int seed) {
        Variates random = Variates.seeded(seed);
        double[] worths = new double[OBJECTS];
        random.normals(worths, spread);
        BiFunction<String, String, Comparison> play = (a, b) ->
                Comparison.of(a, b, worths[NAMES.indexOf(a)] - worths[NAMES.indexOf(b)] + random.normal() > 0 ? 1 : -1);
        List<Comparison> chosen = new ArrayList<>(Pairworth.start(NAMES, List.of(), START, seed).pairs().stream()
                .map(pair -> play.apply(pair.first(), pair.second()))
                .toList());
        List<Comparison> blind = new ArrayList<>(chosen);
        DoubleStream.Builder errors = DoubleStream.builder();
        while (chosen.size() <= BUDGET) {
            Fit fit = fit(chosen);
            errors.add(errors(fit, worths, top));
            Pairworth.next(fit, BATCH, top, List.of())
                    .pairs()
                    .forEach(pair -> chosen.add(play.apply(pair.first(), pair.second())));
        }
        while (blind.size() < BUDGET) {
            int a = random.below(OBJECTS);
            blind.add(play.apply(NAMES.get(a), NAMES.get((a + 1 + random.below(OBJECTS - 1)) % OBJECTS)));
        }
        return errors.add(errors(fit(blind), worths, top)).build().toArray();
    }

    private static Fit fit(List<Comparison> games) {
        return Pairworth.fit(
                Comparisons.of(games),
                MODEL,
                FitOptions.defaults()
                        .withChains(1)
                        .withThreads(1)
                        .withWarmup(100)
                        .withDraws(500)
                        .withTargetAcceptance(0.85));
    }

    /** The pairs in the wrong order, or the objects wrongly among the top. */
    private static double errors(Fit fit, double[] worths, int top) {
        double[] truth = fit.ranking().stream()
                .mapToDouble(standing -> worths[NAMES.indexOf(standing.object())])
                .toArray();
        if (top > 0) {
            return Arrays.stream(truth, 0, top)
                    .filter(worth ->
                            Arrays.stream(truth).filter(other -> other > worth).count() >= top)
                    .count();
        }
        return IntStream.range(0, OBJECTS)
                .mapToLong(i -> Arrays.stream(truth, 0, i)
                        .filter(above -> above < truth[i])
                        .count())
                .sum();
    }
}
