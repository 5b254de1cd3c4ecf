package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.design.Design;
import dev.pairworth.design.Groups;
import dev.pairworth.design.Projection;
import dev.pairworth.design.SeriesEffect;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Forecast;
import dev.pairworth.result.Method;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Remarks;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Predicts comparisons from a fit's states. */
public record Forecaster(Fit fit, Design design, Workers workers) {
    /** Matchups are taken this many at a time, which bounds the memory for their draws. */
    private static final int BATCH = 1000;

    /** The place names a matchup's origin in messages, such as a file and a line, or is empty. */
    public Forecast predict(List<Matchup> matchups, IntFunction<String> place) {
        List<Queries> batches = new ArrayList<>();
        for (int k = 0; k < matchups.size(); k++) {
            if (k % BATCH == 0) {
                batches.add(queries());
            }
            try {
                batches.get(k / BATCH).add(matchups.get(k));
            } catch (InputException e) {
                throw place.apply(k).isEmpty() ? e : new InputException(place.apply(k) + ": " + e.getMessage(), e);
            }
        }
        int[] groups = Groups.of(design.data());
        List<Prediction> predictions = workers.map(batches.size(), b -> predict(batches.get(b), groups)).stream()
                .flatMap(List::stream)
                .toList();
        List<String> apart = predictions.stream()
                .filter(Prediction::restsOnPrior)
                .map(each -> each.matchup().first() + " v " + each.matchup().second())
                .distinct()
                .toList();
        Remarks remarks = fit.caution();
        return new Forecast(
                predictions,
                remarks.plus(new Remarks(
                        batches.stream()
                                .flatMap(batch -> batch.notices().stream())
                                .toList(),
                        apart.isEmpty()
                                ? List.of()
                                : List.of("These sides are in groups that never met, so their chances rest on "
                                        + (fit.method() == Method.BAYES
                                                ? "the prior"
                                                : "an assumption that the groups are equally good")
                                        + " and not on comparisons: " + Words.and(apart) + "."),
                        true)));
    }

    Queries queries() {
        return new Queries(design, fit.method() == Method.BAYES || !design.hasJudgeEffects());
    }

    /** The posterior mean, or for a frequentist fit the value at the estimate, with the interval of the draws. */
    Estimate summarise(double atCentre, double[] draws) {
        return summarise(atCentre, draws, draws);
    }

    private Estimate summarise(double atCentre, double[] forMean, double[] forInterval) {
        Arrays.sort(forInterval);
        return new Estimate(
                fit.method() == Method.BAYES ? Vectors.mean(forMean) : atCentre,
                Vectors.quantile(forInterval, 0.025),
                Vectors.quantile(forInterval, 0.975));
    }

    private List<Prediction> predict(Queries queries, int[] groups) {
        Projection projection = new Projection(design, queries.comparisons());
        Comparisons data = projection.design().data();
        States states = fit.states();
        int count = Math.min(states.size(), data.size() > 100 ? 1000 : Integer.MAX_VALUE);
        projection.set(states.centre());
        double[][] centres = IntStream.range(0, data.size())
                .mapToObj(row -> figures(projection, row))
                .toArray(double[][]::new);
        double[][][] draws = figures(projection, count, d -> projection.set(states.get(d, count)));
        // Drift widens the intervals. The estimates have it integrated out, which spares them its noise.
        Variates random = Variates.seeded(fit.provenance().seed());
        double[][][] drifted = design.blocks(SeriesEffect.class).isEmpty()
                ? draws
                : figures(projection, count, d -> projection.draw(states.get(d, count), random));
        return IntStream.range(0, data.size())
                .mapToObj(row -> prediction(
                        queries.matchups().get(row),
                        IntStream.range(0, centres[row].length)
                                .mapToObj(f -> summarise(centres[row][f], draws[row][f], drifted[row][f]))
                                .toList(),
                        IntStream.of(data.first(row), data.second(row))
                                        .flatMap(side -> IntStream.range(0, data.sideSize(side))
                                                .map(k -> groups[data.member(side, k)]))
                                        .distinct()
                                        .count()
                                > 1))
                .toList();
    }

    /** By row, figure and draw, with the projection set to each draw in turn. */
    private static double[][][] figures(Projection projection, int count, IntConsumer set) {
        double[][][] draws = new double[projection.design().data().size()]
                [projection.design().likelihood().outcomes() + 3][count];
        for (int d = 0; d < count; d++) {
            set.accept(d);
            for (int row = 0; row < draws.length; row++) {
                double[] figures = figures(projection, row);
                for (int f = 0; f < figures.length; f++) {
                    draws[row][f][d] = figures[f];
                }
            }
        }
        return draws;
    }

    /** The chance of each outcome, then of a win and of a loss, and then the lead. */
    private static double[] figures(Projection projection, int row) {
        double[] chances = projection.chances(row);
        int tie = chances.length / 2;
        double[] figures = Arrays.copyOf(chances, chances.length + 3);
        figures[chances.length] = Vectors.sum(chances, tie + 1, tie);
        figures[chances.length + 1] = Vectors.sum(chances, 0, tie);
        figures[chances.length + 2] = projection.lead(row)[0];
        return figures;
    }

    private Prediction prediction(Matchup matchup, List<Estimate> figures, boolean apart) {
        int outcomes = figures.size() - 3;
        int tie = outcomes / 2;
        Map<Integer, Estimate> grades = new HashMap<>();
        for (int k = 0; k < outcomes && tie > 1; k++) {
            if (k != tie || design.data().grades().ties()) {
                grades.put(k - tie, figures.get(k));
            }
        }
        return new Prediction(
                matchup,
                figures.get(outcomes),
                figures.get(tie),
                figures.get(outcomes + 1),
                grades,
                figures.get(outcomes + 2),
                apart);
    }
}
