package dev.pairworth.design.likelihood;

import dev.pairworth.design.Design;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Rows;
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

/**
 * The pass for worths and at most one coefficient, such as a home advantage. It takes each row from its lead to the gradient,
 * where the general pass goes over all rows once for each stage.
 *
 * <p>Under the logit with one threshold t, a tie is as likely as a win times a loss times exp(2t) - 1 (Rao and Kupper, 1967). So
 * counted ties are added to the wins and losses of their pair.
 */
final class TournamentPass implements RowPass {
    private final Cumulative likelihood;
    private final LogCdfTable logCdf;
    private final Rows rows;
    private final int offset;
    /** The place of the coefficient in the state, or -1. */
    private final int slot;

    private final LogCdfTable.Contrasts terms;
    private final double foldedTies;
    private final double[] worths;
    private final double[] byWorths;
    private final double[] totals = new double[2];

    private TournamentPass(Design design, Cumulative likelihood, LinearEffect effect, List<LinearEffect> others) {
        this.likelihood = likelihood;
        logCdf = LogCdfTable.of(likelihood.error());
        rows = design.rows();
        offset = effect.offset();
        worths = new double[effect.size()];
        byWorths = new double[effect.size()];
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

    static Optional<RowPass> of(Design design, Cumulative likelihood) {
        List<LinearEffect> linear = design.blocks(LinearEffect.class).stream()
                .sorted(Comparator.comparingInt(effect -> -effect.size()))
                .toList();
        boolean suits = design.hasOnlyMean()
                && linear.size() == design.effects().size()
                && (linear.size() == 1 || (linear.size() == 2 && linear.get(1).size() == 1))
                && linear.get(0).loading() instanceof Contrast;
        return suits
                ? Optional.of(new TournamentPass(design, likelihood, linear.get(0), linear.subList(1, linear.size())))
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
        Arrays.fill(byWorths, 0);
        int strongest = likelihood.grades().strongest();
        double coefficient = slot < 0 ? 0 : state[slot];
        double sum = logCdf.sum(
                terms,
                foldedTies > 0 ? 0 : rows.start()[strongest],
                worths,
                coefficient,
                likelihood.lower(state, strongest),
                byWorths,
                totals);
        likelihood.addToLower(gradient, strongest, -totals[0]);
        if (foldedTies > 0) {
            double twice = 2 * likelihood.upper(state, 0);
            sum += foldedTies * (twice + Math.log(-Math.expm1(-twice)));
            likelihood.addToUpper(gradient, 0, -2 * foldedTies / Math.expm1(-twice));
        }
        for (int strength = 0; strength < strongest && foldedTies == 0; strength++) {
            sum += bounded(strength, coefficient, state, gradient);
        }
        for (int i = 0; i < worths.length; i++) {
            gradient[offset + i] += byWorths[i];
        }
        if (slot >= 0) {
            gradient[slot] += totals[1];
        }
        return sum;
    }

    private double bounded(int strength, double coefficient, double[] state, double[] gradient) {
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
        for (int r = rows.start()[strength], end = rows.start()[strength + 1]; r < end; r++) {
            sum += weight[r]
                    * interval.evaluate(worths[plus[r]] - worths[minus[r]] + (coefficient * covariate[r] - middle));
            double slope = weight[r] * interval.byOffset();
            byWorths[plus[r]] += slope;
            byWorths[minus[r]] -= slope;
            byLead += slope;
            byHalf += weight[r] * interval.byHalf();
            products += slope * covariate[r];
        }
        totals[1] += products;
        likelihood.addToUpper(gradient, strength, 0.5 * (byHalf - byLead));
        likelihood.addToLower(gradient, strength, -0.5 * (byHalf + byLead));
        return sum;
    }
}
