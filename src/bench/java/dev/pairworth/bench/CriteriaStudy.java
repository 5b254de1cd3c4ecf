package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Prediction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How well worths by category predict comparisons that were held out, beside a fit for each category and one for all.
 * Whole judges are held out, or whole rows of a wide file. Prints Markdown.
 *
 * <p>Arguments: files with the column 'criterion', or wide ones.
 */
public final class CriteriaStudy {
    private static final int FOLDS = 5;
    private static final String CRITERION = "criterion";
    private static final FitOptions OPTIONS = FitOptions.defaults()
            .withClusters(List.of("none"))
            .withChains(1)
            .withThreads(1)
            .withWarmup(200)
            .withDraws(400);

    private CriteriaStudy() {}

    public static void main(String[] args) {
        System.out.println("| Data | Fitted on | By criterion | Separate fits,"
                + " less that (se) | One pooled fit, less that (se) |\n|---|---|---|---|---|");
        for (String file : args) {
            Comparisons data = Pairworth.read(Path.of(file));
            Partition units = Partition.find(data, data.reading().isWide() ? "row" : "judge")
                    .orElseThrow();
            for (boolean most : new boolean[] {true, false}) {
                double[][] scores = new double[3][data.size()];
                // Each fold is predicted from all the others, or from the next one alone.
                Workers.all()
                        .run(
                                FOLDS,
                                fold -> score(
                                        data,
                                        r -> most
                                                ? units.codes()[r] % FOLDS != fold
                                                : units.codes()[r] % FOLDS == (fold + 1) % FOLDS,
                                        r -> units.codes()[r] % FOLDS == fold,
                                        scores));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %,.0f | %s | %s |%n",
                        Path.of(file).getFileName(),
                        most ? "four fifths" : "one fifth",
                        Arrays.stream(scores[0]).sum(),
                        gap(units, scores[1], scores[0]),
                        gap(units, scores[2], scores[0]));
            }
        }
    }

    private static void score(Comparisons data, IntPredicate seen, IntPredicate heldOut, double[][] scores) {
        Model model = Pairworth.preset("tournament");
        int[] fitted = IntStream.range(0, data.size()).filter(seen).toArray();
        score(
                Pairworth.fit(data.select(fitted), model, OPTIONS.withCategories(List.of(CRITERION))),
                data,
                heldOut,
                scores[0]);
        Partition criteria = Partition.find(data, CRITERION).orElseThrow();
        for (int k = 0; k < criteria.size(); k++) {
            int own = k;
            IntPredicate within = r -> criteria.codes()[r] == own;
            score(Pairworth.fit(plain(data, seen.and(within)), model, OPTIONS), data, heldOut.and(within), scores[1]);
        }
        FitOptions pooled = data.reading().isWide() ? OPTIONS.withClusters(List.of("row", "none")) : OPTIONS;
        score(Pairworth.fit(plain(data, seen), model, pooled), data, heldOut, scores[2]);
    }

    /** Some rows, no longer marked as those of a wide file. */
    private static Comparisons plain(Comparisons data, IntPredicate row) {
        Comparisons.Builder builder = data.similar();
        IntStream.range(0, data.size()).filter(row).mapToObj(data::get).forEach(builder::add);
        return builder.build();
    }

    private static void score(Fit fit, Comparisons data, IntPredicate row, double[] into) {
        int[] rows = IntStream.range(0, data.size()).filter(row).toArray();
        List<Prediction> predictions = Pairworth.predict(
                        fit,
                        Arrays.stream(rows)
                                .mapToObj(data::get)
                                .map(each -> new Matchup(
                                        each.first(),
                                        each.second(),
                                        null,
                                        fit.categories().isEmpty()
                                                ? Map.of()
                                                : Map.of(
                                                        CRITERION,
                                                        each.covariates().get(CRITERION))))
                                .toList())
                .predictions();
        for (int k = 0; k < rows.length; k++) {
            Prediction each = predictions.get(k);
            int outcome = data.outcome(rows[k]);
            into[rows[k]] = data.count(rows[k])
                    * Math.log(each.grades()
                            .getOrDefault(
                                    outcome, outcome > 0 ? each.first() : outcome < 0 ? each.second() : each.tie())
                            .value());
        }
    }

    private static String gap(Partition units, double[] scores, double[] best) {
        double[] gaps = units.sums(r -> scores[r] - best[r]);
        return String.format(
                Locale.ROOT,
                "%,.0f (%.0f)",
                Arrays.stream(gaps).sum(),
                Math.sqrt(gaps.length * Vectors.variance(gaps)));
    }
}
