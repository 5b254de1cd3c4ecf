package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Prediction;
import dev.pairworth.testing.Votes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How often the default model's intervals hold, beside those of independent Bradley-Terry, and how often it adds a node
 * that the data do not call for. Worths have no common scale across models, so the intervals are those of each pair's
 * chance before a new judge and prompt. Prints Markdown.
 *
 * <p>Argument: the number of files of each design, 200 if left out.
 */
public final class CoverageStudy {
    private static final FitOptions OPTIONS =
            FitOptions.defaults().withChains(2).withDraws(1000).withThreads(1);

    private CoverageStudy() {}

    public static void main(String[] args) {
        int files = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        Map<String, Votes> designs = new LinkedHashMap<>();
        designs.put("none", new Votes(8, 1500, 30, 0, 0, 0, 0));
        designs.put("prompts", new Votes(8, 1500, 30, 0, 0.5, 0, 0));
        designs.put("five prompts", new Votes(8, 1500, 5, 0, 0.5, 0, 0));
        designs.put("weak prompts", new Votes(8, 1500, 30, 0, 0.15, 0, 0));
        designs.put("judges", new Votes(8, 1500, 30, 40, 0, 0.5, 0));
        designs.put("prompts and judges", new Votes(8, 1500, 30, 40, 0.5, 0.5, 0));
        designs.put("order bias", new Votes(8, 1500, 30, 0, 0, 0, 0.6));
        System.out.println("| Dependence | Default | Bradley-Terry | Width,"
                + " over Bradley-Terry's | All found | A needless node |\n|---|---|---|---|---|---|");
        designs.forEach((name, design) -> {
            double[] mean = new double[6];
            Workers.all()
                    .map(files, seed -> trial(design, seed))
                    .forEach(trial -> Vectors.addScaled(mean, 1.0 / files, trial));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f%% | %.1f%% | %.2f | %.1f%% | %.1f%% |%n",
                    name,
                    100 * mean[0],
                    100 * mean[2],
                    mean[1] / mean[3],
                    100 * mean[4],
                    100 * mean[5]);
        });
    }

    /** Each fit's coverage and mean width; whether every source was found; and whether anything else was. */
    private static double[] trial(Votes design, int seed) {
        Comparisons data = Comparisons.of(design.draw(seed));
        Fit chosen = Pairworth.fit(data, OPTIONS);
        double[] own = coverage(design, chosen);
        double[] plain = coverage(design, Pairworth.fit(data, Pairworth.preset("bradley-terry"), OPTIONS));
        Set<String> found = chosen.setup().dependence().stream()
                .filter(each -> each.modelled() && each.kind() != Dependence.Kind.TASTES)
                .map(each -> each.source() + " " + each.kind())
                .collect(Collectors.toSet());
        Set<String> real = new HashSet<>(design.promptSd() > 0 ? Set.of("prompt OBJECT") : Set.of());
        real.addAll(design.order() > 0 ? Set.of("order ORDER") : Set.of());
        return new double[] {
            own[0], own[1], plain[0], plain[1], found.containsAll(real) ? 1 : 0, real.containsAll(found) ? 0 : 1
        };
    }

    private static double[] coverage(Votes design, Fit fit) {
        boolean ordered = fit.setup().model().covariates().contains("order");
        List<Matchup> pairs = new ArrayList<>();
        List<Double> truths = new ArrayList<>();
        for (int a = 0; a < design.objects(); a++) {
            for (int b = 0; b < a; b++) {
                Matchup pair = Matchup.of(Votes.name(a), Votes.name(b));
                pairs.add(ordered ? pair.with("order", 0) : pair);
                truths.add(design.chance(a, b));
            }
        }
        List<Prediction> predictions = Pairworth.predict(fit, pairs).predictions();
        double[] sums = new double[2];
        for (int k = 0; k < pairs.size(); k++) {
            Estimate chance = predictions.get(k).first();
            boolean holds = chance.lower() <= truths.get(k) && truths.get(k) <= chance.upper();
            Vectors.addScaled(sums, 1.0 / pairs.size(), new double[] {holds ? 1 : 0, chance.upper() - chance.lower()});
        }
        return sums;
    }
}
