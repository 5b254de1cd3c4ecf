package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The sd of judges' tastes by Laplace's approximation over that by quadrature, by the comparisons for each taste.
 * Prints the medians as Markdown. The argument is the number of data sets, 20 if left out.
 */
public final class LaplaceError {
    private static final int JUDGES = 200;
    private static final int[] REPEATS = {1, 2, 3, 5, 10};
    private static final double[] WORTHS = {-0.5, 0, 0.5};
    private static final Model TASTES = ModelReader.parse(
            "{nodes: {worth: {over: object, sd: 3}, taste: {over: [judge,"
                    + " object], covariance: independent}}, predictor: [worth, taste]}",
            "tastes");

    private LaplaceError() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 20;
        System.out.println("| Comparisons for each value | "
                + Arrays.stream(REPEATS).mapToObj(k -> Integer.toString(2 * k)).collect(Collectors.joining(" | "))
                + " |");
        System.out.println("|---".repeat(REPEATS.length + 1) + "|");
        for (Link link : List.of(Link.PROBIT, Link.LOGIT)) {
            for (double sd : link == Link.PROBIT ? new double[] {0.5, 1, 2} : new double[] {1, 2, 4}) {
                System.out.println("| " + link.name().toLowerCase(Locale.ROOT) + ", sd " + sd + " | "
                        + Arrays.stream(REPEATS)
                                .mapToObj(
                                        repeats -> String.format(Locale.ROOT, "%.2f", median(link, sd, repeats, count)))
                                .collect(Collectors.joining(" | "))
                        + " |");
            }
        }
    }

    private static double median(Link link, double sd, int repeats, int count) {
        FitOptions options = FitOptions.defaults().withThreads(1).withLink(link).withClusters(List.of());
        double[] ratios = Workers.all()
                .map(count, seed -> {
                    Comparisons data = simulate(link, sd, repeats, Variates.seeded(seed));
                    return estimate(data, options.withMethod(Method.LAPLACE))
                            / estimate(data, options.withMethod(Method.ML));
                })
                .stream()
                .mapToDouble(ratio -> ratio)
                .sorted()
                .toArray();
        return (ratios[(count - 1) / 2] + ratios[count / 2]) / 2;
    }

    private static double estimate(Comparisons data, FitOptions options) {
        return Pairworth.fit(data, TASTES, options).parameter("taste.sd").estimate();
    }

    private static Comparisons simulate(Link link, double sd, int repeats, Variates random) {
        Comparisons.Builder data = Comparisons.builder(List.of());
        for (int judge = 0; judge < JUDGES; judge++) {
            double[] own = Arrays.stream(WORTHS)
                    .map(worth -> worth + sd * random.normal())
                    .toArray();
            for (int k = 0; k < WORTHS.length * repeats; k++) {
                int i = k % WORTHS.length;
                int j = (k + 1) % WORTHS.length;
                double error =
                        link == Link.PROBIT ? random.normal() : Math.log(random.exponential() / random.exponential());
                data.add(new Comparison(
                        "o" + i, "o" + j, own[i] - own[j] + error > 0 ? 1 : -1, 1, "j" + judge, Map.of()));
            }
        }
        return data.build();
    }
}
