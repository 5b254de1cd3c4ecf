package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.ObservationModel;
import dev.pairworth.design.RowScores;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The leave-one-out scores of a fit's units: its judges, its clusters, or the observations that begin in rows of its
 * data.
 *
 * @param groups the judges or the clusters; null for rows
 * @param units the groups or the rows that were scored
 * @param copies how many equal units each stands for
 * @param total how many units the data have, which is more than their copies if only a sample was scored
 * @param integrationVariance that of the error which integrals, new fits or a correction leave in the total
 * @param byDraw each draw's log-likelihood of one copy of each unit; empty for the future
 */
record Pointwise(
        Comparisons data,
        LeaveOut leaveOut,
        @Nullable Partition groups,
        int[] units,
        double[] copies,
        double total,
        List<Psis> scores,
        double integrationVariance,
        List<double[]> byDraw) {
    /** Rows beyond this many are sampled, and draws are thinned to keep their log-likelihoods within the next limit. */
    static final int MAX_ROWS = 50_000;

    static final double MAX_VALUES = 2e7;
    private static final double MAX_COST = 2e10;
    static final int FEWEST_DRAWS = 400;
    /** The integrals' error is measured at one in so many of the draws, but at no fewer than the next number. */
    private static final int DRAWS_PER_CORRECTING = 16;

    private static final int FEWEST_CORRECTING = 64;

    /** Judges are left out unasked only if a state takes fewer multiplications than this. */
    private static final double MAX_COST_UNASKED = 5e8;

    /** Why whole judges cannot be left out, if they cannot. */
    static Optional<String> obstacleToJudges(Design design, States states, boolean asked) {
        if (design.data().judges().size() < 2) {
            return Optional.of("the data do not name several judges");
        }
        if (design.frame().ages()) {
            return Optional.of("a half-life weighs their answers unequally");
        }
        ObservationModel model = design.observationModel();
        Optional<String> ofModel = design.hasJudgeEffects() ? model.obstacleToIntegrals() : model.obstacle();
        if (ofModel.isPresent()) {
            return ofModel;
        }
        double cost = JudgeScores.cost(design, states.centre());
        if (Double.isInfinite(cost)) {
            return Optional.of(
                    "a judge has more than " + UnitIntegrals.MAX_DIMENSION + " effects to integrate out together");
        }
        return cost > MAX_COST_UNASKED && design.hasJudgeEffects() && !asked
                ? Optional.of(
                        "integrating out their effects would take minutes; --leave-out judge does it all the same")
                : Optional.empty();
    }

    static Pointwise ofJudges(Design design, States states, long seed, Workers workers) {
        return of(
                design,
                LeaveOut.JUDGE,
                Partition.ofJudges(design.data()),
                JudgeScores.of(design, states.centre(), workers),
                states,
                seed,
                workers);
    }

    static Pointwise ofClusters(Design design, Partition clusters, States states, long seed, Workers workers) {
        if (design.frame().ages()) {
            throw new InputException("Whole clusters cannot be left out, because a half-life weighs their "
                    + design.data().noun() + "s unequally. Leave out --leave-out, to score the future.");
        }
        return of(
                design,
                LeaveOut.CLUSTER,
                clusters,
                new ClusterScores(design, clusters, states.centre(), workers),
                states,
                seed,
                workers);
    }

    private static Pointwise of(
            Design design,
            LeaveOut leaveOut,
            Partition groups,
            UnitScores scores,
            States states,
            long seed,
            Workers workers) {

        int[] units = IntStream.range(0, groups.size()).toArray();
        int draws = draws(states, Math.min(MAX_VALUES / groups.size(), MAX_COST / scores.cost()));
        scores.integrals()
                .forEach(integrals -> integrals.correct(
                        states, Math.max(FEWEST_CORRECTING, draws / DRAWS_PER_CORRECTING), seed, workers));
        List<double[]> byDraw = byDraw(states, draws, scores::scorer, workers);
        List<Psis> plain = score(byDraw, unit -> 1, workers);
        double[] scatter = new double[units.length];
        double[] variances = new double[units.length];
        for (UnitIntegrals inClass : scores.integrals()) {
            Vectors.addScaled(scatter, 1.0 / scores.integrals().size(), inClass.byUnit(Correction::scatter));
            double[] own = inClass.byUnit(each -> each.variance() + each.penaltyVariance());
            Arrays.setAll(variances, unit -> Math.max(variances[unit], own[unit]));
        }
        return new Pointwise(
                design.data(),
                leaveOut,
                groups,
                units,
                Arrays.stream(units).mapToDouble(unit -> 1).toArray(),
                units.length,
                Arrays.stream(units)
                        .mapToObj(unit -> plain.get(unit).scattered(scatter[unit]))
                        .toList(),
                Arrays.stream(variances).sum(),
                byDraw);
    }

    /**
     * Scores about the given share of the observations, chosen by their sides alone so that any fit chooses the same.
     */
    static Pointwise ofComparisons(Design design, States states, double share, Workers workers) {
        Comparisons data = design.data();
        int[] starts = data.starts();
        int[] units = Arrays.stream(starts)
                .filter(r -> share >= 1 || Observations.hash(data, r) < share)
                .toArray();
        double affordable = MAX_COST / (Math.min(1, share) * Observations.cost(design));
        Supplier<Function<double[], double[]>> scorer = () -> {
            RowScores rows = design.observationModel().scores(design);
            return state -> {
                rows.set(state);
                return Arrays.stream(units)
                        .mapToDouble(r -> Math.min(1, data.observed(r)) * rows.at(r))
                        .toArray();
            };
        };
        List<double[]> byDraw =
                byDraw(states, draws(states, Math.min(affordable, MAX_VALUES / units.length)), scorer, workers);
        IntToDoubleFunction ageing = design.frame().ageing();
        IntToDoubleFunction copies = r -> Math.max(1, data.observed(r));
        return new Pointwise(
                data,
                LeaveOut.COMPARISON,
                null,
                units,
                Arrays.stream(units).mapToDouble(copies).toArray(),
                Arrays.stream(starts).mapToDouble(copies).sum(),
                score(byDraw, unit -> ageing.applyAsDouble(units[unit]), workers),
                0,
                byDraw);
    }

    /**
     * The scores of the future, from the log probability with which one observation from each of these rows was
     * forecast.
     */
    static Pointwise ofFuture(Comparisons data, int[] rows, double[] forecasts, double variance) {
        double[] copies = Arrays.stream(rows)
                .mapToDouble(r -> Math.max(1, data.observed(r)))
                .toArray();
        return new Pointwise(
                data,
                LeaveOut.FUTURE,
                null,
                rows,
                copies,
                Arrays.stream(copies).sum(),
                IntStream.range(0, rows.length)
                        .mapToObj(k ->
                                new Psis(Math.min(1, data.observed(rows[k])) * forecasts[k], Double.NaN, Double.NaN, 0))
                        .toList(),
                variance,
                List.of());
    }

    /**
     * Extends these scores of a sample to all comparisons, by the difference estimator of Magnusson, Andersen, Jonasson
     * and Vehtari (2020). A row outside the sample gets an approximate score, plus the sample's mean gap from that.
     */
    Pointwise extended(IntToDoubleFunction approximate) {
        double[] gaps = IntStream.range(0, units.length)
                .mapToDouble(u -> scores.get(u).elpd() - approximate.applyAsDouble(units[u]))
                .toArray();
        double gap = Vectors.dot(gaps, copies) / scored();
        double gain = (total(Psis::fitted).value() - total(Psis::elpd).value()) / total;
        double variance = total(Psis::variance).value() / total;
        int[] all = data.starts();
        double unscored = total - scored();
        return new Pointwise(
                data,
                leaveOut,
                null,
                all,
                Arrays.stream(all)
                        .mapToDouble(r -> Math.max(1, data.observed(r)))
                        .toArray(),
                total,
                Arrays.stream(all)
                        .mapToObj(r -> {
                            int u = Arrays.binarySearch(units, r);
                            double elpd = approximate.applyAsDouble(r) + gap;
                            return u >= 0
                                    ? scores.get(u)
                                    : new Psis(elpd, elpd + gain, variance, Double.NEGATIVE_INFINITY);
                        })
                        .toList(),
                integrationVariance + unscored * total * Vectors.variance(gaps) / units.length,
                List.of());
    }

    /** Other scores of the same units, with the variance of the error that they leave in the total. */
    Pointwise with(List<Psis> others, double variance) {
        return new Pointwise(data, leaveOut, groups, units, copies, total, others, variance, List.of());
    }

    /** The same scores without the draws behind them, which may fill 160 MB. */
    Pointwise light() {
        return with(scores, integrationVariance);
    }

    /** A number in [0, 1) that looks random. */
    static double scramble(int a, int b) {
        long bits = (a * 0x9E3779B97F4A7C15L + b) * 0xBF58476D1CE4E5B9L;
        return (((bits ^ (bits >>> 31)) * 0x94D049BB133111EBL) >>> 11) * 0x1p-53;
    }

    CrossValidation summary() {
        Total elpd = total(Psis::elpd).widened(integrationVariance);
        Total waic =
                total(score -> score.fitted() - score.variance()).widened(groups == null ? 0 : integrationVariance);
        List<String> unreliable = IntStream.range(0, units.length)
                .filter(u -> scores.get(u).shape() > CrossValidation.RELIABLE_K)
                .boxed()
                .sorted(Comparator.comparingDouble(u -> -scores.get(u).shape()))
                .map(u -> name(units[u]))
                .toList();
        return new CrossValidation(
                leaveOut,
                unit(),
                total,
                elpd.value(),
                elpd.se(),
                total(Psis::fitted).value() - elpd.value(),
                waic.value(),
                waic.se(),
                total(Psis::variance).value(),
                scores.stream()
                        .filter(score -> !score.isRescored())
                        .mapToDouble(Psis::shape)
                        .max()
                        .orElse(0),
                unreliable,
                scores.stream().allMatch(Psis::isRescored)
                        ? total
                        : Math.rint(total(score -> score.isRescored() ? 1 : 0).value()));
    }

    /** Whether every unit got a score. An integral can fail under a chain that never reached the posterior. */
    boolean isComplete() {
        return Double.isFinite(integrationVariance) && scores.stream().allMatch(score -> Double.isFinite(score.elpd()));
    }

    /** The number of units scored. */
    double scored() {
        return Vectors.sum(copies, 0, copies.length);
    }

    /** A sum over all units. */
    record Total(double value, double se) {
        /** Estimates a total from the sum of a sample's values, and that of their squares. */
        static Total of(double sum, double squares, double count, double total) {
            double variance = Math.max(0, squares - sum * sum / count) / Math.max(1, count - 1);
            return new Total(total * sum / count, total * Math.sqrt(variance / count));
        }

        Total widened(double variance) {
            return new Total(value, Math.sqrt(se * se + variance));
        }
    }

    private Total total(ToDoubleFunction<Psis> figure) {
        double[] values = scores.stream().mapToDouble(figure).toArray();
        double sum = Vectors.dot(values, copies);
        Vectors.multiply(values, values, values);
        return Total.of(sum, Vectors.dot(values, copies), scored(), total);
    }

    private String unit() {
        if (groups != null) {
            return groups.name();
        }
        return leaveOut == LeaveOut.FUTURE ? data.wording().future() : data.noun();
    }

    String name(int unit) {
        return groups != null ? groups.levels().get(unit) : Observations.name(data, unit);
    }

    private static int draws(States states, double affordable) {
        return (int) Math.min(states.size(), Math.max(FEWEST_DRAWS, affordable));
    }

    private static List<double[]> byDraw(
            States states, int draws, Supplier<Function<double[], double[]>> scorer, Workers workers) {
        return workers.during("cross-validation").map(draws, scorer, (own, d) -> own.apply(states.get(d, draws)));
    }

    private static List<Psis> score(List<double[]> byDraw, IntToDoubleFunction weight, Workers workers) {
        return workers.map(byDraw.get(0).length, () -> new double[byDraw.size()], (column, unit) -> {
            Arrays.setAll(column, d -> byDraw.get(d)[unit]);
            return Psis.of(column, weight.applyAsDouble(unit));
        });
    }
}
