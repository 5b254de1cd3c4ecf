package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Positives;
import dev.pairworth.design.Priors;
import dev.pairworth.design.Sds;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Prior;
import dev.pairworth.node.series.Gaps;
import dev.pairworth.node.series.SeriesEffect;

/**
 * Draws each object's whole series at once, from a normal with a tridiagonal precision. Then it updates the series' two
 * sds given the values, the step again along with the values' departures from their object's mean, and their level. The
 * draw is by a banded Cholesky factor (Rue, 2001), and is over-relaxed.
 */
final class SeriesMove implements Move {
    private final SeriesEffect effect;
    private final SparseColumns columns;
    private final double[] weight;
    private final double[] squares;
    private final double correlation;
    private final Prior sdPrior;
    private final Prior stepPrior;
    private final Stretch stretch;
    private final Gaps gaps;

    /** The Cholesky factor's diagonal and what lies below it, and the gradient that becomes the step. */
    private final double[] diagonal;

    private final double[] below;
    private final double[] step;

    private final double[] departures;

    SeriesMove(Design design, SeriesEffect effect, double correlation, Stretch stretch) {
        this.effect = effect;
        this.correlation = correlation;
        this.stretch = stretch;
        columns = effect.loading().columns();
        weight = design.rows().weight();
        squares = columns.squares(weight);
        sdPrior = prior(design, effect.steps().sd());
        stepPrior = prior(design, effect.steps().step());
        gaps = new Gaps(effect);
        diagonal = new double[effect.size()];
        below = new double[effect.size()];
        step = new double[effect.size()];
        departures = new double[effect.size()];
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        gaps.set(state);
        for (int i = 0; i < effect.objects(); i++) {
            drawSeries(effect.start()[i], effect.start()[i + 1], chain, random);
        }
        drawLevel(state, random);
        for (int i = 0; i < effect.objects(); i++) {
            double mean =
                    Vectors.mean(state, effect.offset() + effect.start()[i], effect.start()[i + 1] - effect.start()[i]);
            for (int c = effect.start()[i]; c < effect.start()[i + 1]; c++) {
                departures[c] = state[effect.offset() + c] - mean;
            }
        }
        Moments moments = new Moments(state);
        int sd = effect.steps().sd().slots()[0];
        int slot = effect.steps().step().slots()[0];
        state[sd] *= Math.exp(
                Slice.step(t -> moments.logDensity(state, sd, sdPrior, t, 0), 2 / Math.sqrt(effect.objects()), random));
        state[slot] *= Math.exp(Slice.step(
                t -> moments.logDensity(state, slot, stepPrior, t, 0), 2 / Math.sqrt(effect.size()), random));
        stretch.set(effect.loading(), departures);
        double factor = stretch.draw(
                chain.residual(),
                t -> moments.logDensity(state, slot, stepPrior, t, Math.expm1(t))
                        + (effect.size() - effect.objects()) * t,
                random);
        state[slot] *= factor;
        for (int c = 0; c < departures.length; c++) {
            state[effect.offset() + c] += (factor - 1) * departures[c];
        }
    }

    private void drawSeries(int from, int to, Augmented chain, Variates random) {
        double[] state = chain.state();
        int offset = effect.offset();
        // The precision from a cell's past and its own data. Built up from sums alone, it outlasts tiny steps.
        double filtered = 1;
        for (int c = from; c < to; c++) {
            filtered = squares[c] + 1 / (gaps.variance(c) + gaps.carry(c) * gaps.carry(c) / filtered);
            double precision = filtered;
            double gradient = columns.dot(c, chain.residual(), weight) - innovation(state, c) / gaps.variance(c);
            if (c + 1 < to) {
                precision += gaps.carry(c + 1) * gaps.carry(c + 1) / gaps.variance(c + 1);
                gradient += gaps.carry(c + 1) * innovation(state, c + 1) / gaps.variance(c + 1);
            }
            below[c] = c == from ? 0 : -gaps.carry(c) / gaps.variance(c) / diagonal[c - 1];
            diagonal[c] = Math.sqrt(precision);
            step[c] = (gradient - (c == from ? 0 : below[c] * step[c - 1])) / diagonal[c];
        }
        double noise = Math.sqrt(1 - correlation * correlation);
        for (int c = to - 1; c >= from; c--) {
            step[c] = ((1 - correlation) * step[c]
                            + noise * random.normal()
                            - (c + 1 < to ? below[c + 1] * step[c + 1] : 0))
                    / diagonal[c];
            state[offset + c] += step[c];
            columns.addColumn(chain.residual(), -step[c], c);
        }
    }

    private void drawLevel(double[] state, Variates random) {
        double precision = 0;
        double gradient = 0;
        for (int c = 0; c < step.length; c++) {
            double weighted = (1 - gaps.carry(c)) / gaps.variance(c);
            precision += weighted * (1 - gaps.carry(c));
            gradient -= weighted * innovation(state, c);
        }
        double shift = gradient / precision + random.normal() / Math.sqrt(precision);
        for (int c = 0; c < step.length; c++) {
            state[effect.offset() + c] += shift;
        }
    }

    private double innovation(double[] state, int cell) {
        return state[effect.offset() + cell] - (cell == 0 ? 0 : gaps.carry(cell) * state[effect.offset() + cell - 1]);
    }

    private static Prior prior(Design design, Sds sds) {
        return design.blocks(Positives.class).stream()
                .filter(block -> block.size() > 0 && block.offset() == sds.slots()[0])
                .findFirst()
                .orElseThrow()
                .prior();
    }

    /**
     * For each gap, the sums of products of a change, the value before it, and the same two of the departures. Changes
     * keep their digits however small the steps are.
     */
    private final class Moments {
        private final double[][] sums = new double[gaps.size()][4 * 4];
        private final int[] counts = new int[gaps.size()];

        Moments(double[] state) {
            double[] terms = new double[4];
            for (int c = 0; c < departures.length; c++) {
                terms[1] = c == 0 ? 0 : state[effect.offset() + c - 1];
                terms[3] = c == 0 ? 0 : departures[c - 1];
                terms[0] = state[effect.offset() + c] - terms[1];
                terms[2] = departures[c] - terms[3];
                double[] own = sums[gaps.of(c)];
                for (int a = 0; a < 4; a++) {
                    for (int b = 0; b < 4; b++) {
                        own[4 * a + b] += terms[a] * terms[b];
                    }
                }
                counts[gaps.of(c)]++;
            }
        }

        /** With one sd multiplied by exp(t), and the departures grown by the given share. */
        double logDensity(double[] state, int slot, Prior prior, double t, double growth) {
            double current = state[slot];
            state[slot] *= Math.exp(t);
            gaps.set(state);
            double sum = Priors.logDensity(prior, state[slot]) + t;
            state[slot] = current;
            for (int g = 0; g < counts.length; g++) {
                double[] weights = {1, 1 - gaps.carries()[g], growth, growth * (1 - gaps.carries()[g])};
                double square = 0;
                for (int e = 0; e < 4 * 4; e++) {
                    square += weights[e / 4] * weights[e % 4] * sums[g][e];
                }
                sum -= 0.5 * (counts[g] * Math.log(gaps.variances()[g]) + square / gaps.variances()[g]);
            }
            return sum;
        }
    }
}
