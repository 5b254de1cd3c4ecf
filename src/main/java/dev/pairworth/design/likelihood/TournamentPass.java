package dev.pairworth.design.likelihood;

import dev.pairworth.design.Design;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Slices;
import dev.pairworth.design.Slices.Share;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.IntervalTable;
import dev.pairworth.math.LogCdfTable;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The pass for worths and at most one coefficient, such as a home advantage. It takes each row from its lead to the
 * gradient, where the general pass goes over all rows once for each stage.
 *
 * <p>Under the logit with one threshold t, a tie is as likely as a win times a loss times exp(2t) - 1 (Rao and Kupper,
 * 1967). So counted ties are added to the wins and losses of their pair.
 *
 * <p>Many rows are cut into {@link Slices}.
 */
final class TournamentPass implements RowPass {
    /**
     * A share of the rows of each strength, and what it adds to the gradient by the worths and by the state's other
     * values.
     */
    private static final class Slice {
        final Share share;
        final double[] byWorths;
        final double[] byOthers;
        final double[] totals = new double[2];
        double sum;

        Slice(Share share, int worths, int others) {
            this.share = share;
            byWorths = new double[worths];
            byOthers = new double[others];
        }
    }

    private final Cumulative likelihood;
    private final LogCdfTable logCdf;
    private final Rows rows;
    private final int offset;
    /** The place of the coefficient in the state, or -1. */
    private final int slot;

    private final LogCdfTable.Contrasts terms;
    private final double foldedTies;
    private final double[] worths;
    private final List<Slice> slices;
    private final Slices slicing;

    private TournamentPass(
            Design design, Cumulative likelihood, LinearEffect effect, List<LinearEffect> others, int threads) {
        this.likelihood = likelihood;
        logCdf = LogCdfTable.of(likelihood.error());
        rows = design.rows();
        offset = effect.offset();
        worths = new double[effect.size()];
        slicing = Slices.of(rows.size(), 5 * effect.size(), threads);
        int thresholds =
                likelihood.parameters().offset() + likelihood.parameters().size();
        slices = IntStream.range(0, slicing.count())
                .mapToObj(s -> new Slice(slicing.share(s), effect.size(), thresholds))
                .toList();
        slot = others.isEmpty() ? -1 : others.get(0).offset();
        // Without a coefficient, any column will do.
        double[] covariate = others.isEmpty() ? rows.weight() : new double[rows.size()];
        others.forEach(other -> other.loading().addTo(covariate, 1, new double[] {1}, 0));
        Contrast sides = (Contrast) effect.loading();
        LogCdfTable.Contrasts plain = new LogCdfTable.Contrasts(sides.plus(), sides.minus(), covariate, rows.weight());
        boolean folds = likelihood.error() == ErrorDistribution.LOGISTIC
                && likelihood.grades().count() == 3
                && rows.total() > 2.0 * rows.size();
        foldedTies = folds ? Vectors.sum(rows.weight(), 0, rows.start()[1]) : 0;
        terms = foldedTies > 0 ? folded(plain) : plain;
    }

    static Optional<RowPass> of(Design design, Cumulative likelihood, int threads) {
        List<LinearEffect> linear = design.blocks(LinearEffect.class).stream()
                .sorted(Comparator.comparingInt(effect -> -effect.size()))
                .toList();
        boolean suits = design.hasOnlyMean()
                && linear.size() == design.effects().size()
                && (linear.size() == 1 || (linear.size() == 2 && linear.get(1).size() == 1))
                && linear.get(0).loading() instanceof Contrast;
        return suits
                ? Optional.of(new TournamentPass(
                        design, likelihood, linear.get(0), linear.subList(1, linear.size()), threads))
                : Optional.empty();
    }

    private LogCdfTable.Contrasts folded(LogCdfTable.Contrasts plain) {
        record Win(int plus, int minus, double covariate) {}
        Map<Win, Double> wins = new LinkedHashMap<>();
        for (int r = rows.size() - 1; r >= 0; r--) {
            double x = slot < 0 ? 0 : plain.covariate()[r];
            wins.merge(new Win(plain.plus()[r], plain.minus()[r], x + 0.0), plain.weight()[r], Double::sum);
            if (r < rows.start()[1]) {
                wins.merge(new Win(plain.minus()[r], plain.plus()[r], 0.0 - x), plain.weight()[r], Double::sum);
            }
        }
        return new LogCdfTable.Contrasts(
                wins.keySet().stream().mapToInt(Win::plus).toArray(),
                wins.keySet().stream().mapToInt(Win::minus).toArray(),
                wins.keySet().stream().mapToDouble(Win::covariate).toArray(),
                wins.values().stream().mapToDouble(weight -> weight).toArray());
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        System.arraycopy(state, offset, worths, 0, worths.length);
        slicing.run(s -> evaluate(slices.get(s), state));
        double sum = 0;
        for (Slice slice : slices) {
            sum += slice.sum;
            Vectors.addScaled(gradient, 1, slice.byOthers);
            for (int i = 0; i < worths.length; i++) {
                gradient[offset + i] += slice.byWorths[i];
            }
            if (slot >= 0) {
                gradient[slot] += slice.totals[1];
            }
        }
        if (foldedTies > 0) {
            double twice = 2 * likelihood.upper(state, 0);
            sum += foldedTies * (twice + Math.log(-Math.expm1(-twice)));
            likelihood.addToUpper(gradient, 0, -2 * foldedTies / Math.expm1(-twice));
        }
        return sum;
    }

    private void evaluate(Slice slice, double[] state) {
        Arrays.fill(slice.byWorths, 0);
        Arrays.fill(slice.byOthers, 0);
        int strongest = likelihood.grades().strongest();
        double coefficient = slot < 0 ? 0 : state[slot];
        int from = foldedTies > 0 ? 0 : rows.start()[strongest];
        int to = terms.plus().length;
        slice.sum = logCdf.sum(
                terms,
                slice.share.from(from, to),
                slice.share.to(from, to),
                worths,
                coefficient,
                likelihood.lower(state, strongest),
                slice.byWorths,
                slice.totals);
        likelihood.addToLower(slice.byOthers, strongest, -slice.totals[0]);
        for (int strength = 0; strength < strongest && foldedTies == 0; strength++) {
            slice.sum += bounded(slice, strength, coefficient, state);
        }
    }

    private double bounded(Slice slice, int strength, double coefficient, double[] state) {
        double[] byWorths = slice.byWorths;
        int from = rows.start()[strength];
        int to = rows.start()[strength + 1];
        IntervalTable interval = likelihood.interval(rows, state, strength);
        double middle = 0.5 * (likelihood.lower(state, strength) + likelihood.upper(state, strength));
        int[] plus = terms.plus();
        int[] minus = terms.minus();
        double[] covariate = terms.covariate();
        double[] weight = terms.weight();
        double sum = 0;
        double byLead = 0;
        double byHalf = 0;
        double products = 0;
        for (int r = slice.share.from(from, to), end = slice.share.to(from, to); r < end; r++) {
            sum += weight[r]
                    * interval.evaluate(worths[plus[r]] - worths[minus[r]] + (coefficient * covariate[r] - middle));
            double derivative = weight[r] * interval.byOffset();
            byWorths[plus[r]] += derivative;
            byWorths[minus[r]] -= derivative;
            byLead += derivative;
            byHalf += weight[r] * interval.byHalf();
            products += derivative * covariate[r];
        }
        slice.totals[1] += products;
        likelihood.addToUpper(slice.byOthers, strength, 0.5 * (byHalf - byLead));
        likelihood.addToLower(slice.byOthers, strength, -0.5 * (byHalf + byLead));
        return sum;
    }
}
