package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The error of a ranking when some judges are bad, under careless-judges, Bradley-Terry and Crowd-BT (Chen, Bennett,
 * Collins-Thompson and Horvitz, 2013). Votes follow Crowd-BT's own model. Prints Markdown.
 *
 * <p>Argument: the files of the crowd, 6 if left out; the panel has five times as many.
 */
public final class CarelessStudy {
    private static final FitOptions OPTIONS = FitOptions.defaults()
            .withClusters(List.of("none"))
            .withChains(1)
            .withThreads(1)
            .withWarmup(150)
            .withDraws(250);

    /** The weight of a win and a loss against a virtual object, which regularises both of the other methods. */
    private static final double VIRTUAL = 0.5;

    private record Panel(String name, int objects, int judges, int votesEach) {}

    private CarelessStudy() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 6;
        System.out.println("| Judges | Bad | Bradley-Terry | Crowd-BT | `careless-judges` |\n|---|---|---|---|---|");
        for (Panel panel : List.of(
                new Panel("5 of 2,000 votes, on 100 objects", 100, 5, 2000),
                new Panel("5,000 of 5 votes, on 300 objects", 300, 5000, 5))) {
            for (double bad : new double[] {0, 0.2, 0.4}) {
                List<double[]> errors =
                        Workers.all().map(panel.judges() == 5 ? 5 * count : count, seed -> errors(panel, bad, seed));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.0f%% | %s |%n",
                        panel.name(),
                        100 * bad,
                        IntStream.range(0, 3)
                                .mapToObj(m -> errors.stream()
                                        .mapToDouble(each -> 100 * each[m])
                                        .toArray())
                                .map(own -> String.format(
                                        Locale.ROOT,
                                        "%.1f (%.1f)",
                                        Vectors.mean(own),
                                        Math.sqrt(Vectors.variance(own) / own.length)))
                                .collect(Collectors.joining(" | ")));
            }
        }
    }

    /** Bad judges answer at random or backwards, in turn. */
    private static double[] errors(Panel panel, double bad, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] truth = DoubleStream.generate(random::nextGaussian)
                .limit(panel.objects())
                .toArray();
        List<Comparison> votes = new ArrayList<>();
        for (int s = 0; s < panel.judges(); s++) {
            double quality = s >= Math.round(bad * panel.judges()) ? 1 : (s + seed) % 2 * 0.5;
            for (int v = 0; v < panel.votesEach(); v++) {
                int a = random.nextInt(truth.length);
                int b = (a + 1 + random.nextInt(truth.length - 1)) % truth.length;
                boolean first =
                        (random.nextDouble() < logistic(truth[a] - truth[b])) == (random.nextDouble() < quality);
                votes.add(Comparison.of("o" + (1000 + a), "o" + (1000 + b), first ? 1 : -1)
                        .by("j" + s));
            }
        }
        Comparisons data = Comparisons.of(votes);
        double[] ours = Pairworth.fit(data, Pairworth.preset("careless-judges"), OPTIONS).parameters().stream()
                .mapToDouble(Parameter::estimate)
                .toArray();
        return Stream.of(crowd(data, false), crowd(data, true), ours)
                .mapToDouble(worths -> misordered(worths, truth))
                .toArray();
    }

    /** By EM from judges who are all nearly sound. With their qualities held at 1 it is Bradley-Terry. */
    private static double[] crowd(Comparisons data, boolean learns) {
        double[] worths = new double[data.objects().size()];
        double[] quality = DoubleStream.generate(() -> learns ? 0.99 : 1)
                .limit(data.judges().size())
                .toArray();
        double[] answers = Partition.ofJudges(data).sums(data::count);
        for (int round = 0; round < 500; round++) {
            double[] slopes = Arrays.stream(worths)
                    .map(worth -> VIRTUAL * (1 - 2 * logistic(worth)))
                    .toArray();
            double[] bounds =
                    DoubleStream.generate(() -> VIRTUAL).limit(worths.length).toArray();
            double[] sincere = new double[quality.length];
            for (int r = 0; r < data.size(); r++) {
                int winner = data.outcome(r) > 0 ? data.first(r) : data.second(r);
                int loser = data.first(r) + data.second(r) - winner;
                double chance = logistic(worths[winner] - worths[loser]);
                double own = quality[data.judge(r)];
                double meant = own * chance / (own * chance + (1 - own) * (1 - chance));
                sincere[data.judge(r)] += data.count(r) * meant;
                slopes[winner] += data.count(r) * (meant - chance);
                slopes[loser] -= data.count(r) * (meant - chance);
                bounds[winner] += data.count(r) / 2;
                bounds[loser] += data.count(r) / 2;
            }
            Arrays.setAll(worths, i -> worths[i] + slopes[i] / bounds[i]);
            Arrays.setAll(quality, s -> sincere[s] / answers[s]);
        }
        return worths;
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    /** The share of the pairs of objects that are in the wrong order. */
    private static double misordered(double[] worths, double[] truth) {
        return IntStream.range(0, truth.length)
                        .mapToLong(i -> IntStream.range(0, i)
                                .filter(j -> (worths[i] - worths[j]) * (truth[i] - truth[j]) <= 0)
                                .count())
                        .sum()
                / (truth.length * (truth.length - 1) / 2.0);
    }
}
