package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.NormalBlock;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;

/**
 * The {@link TradeMove} of factors against the unique tastes u beside them (Yu and Meng, 2011). It raises a score or a
 * loading x by t, and lowers each unique taste that x enters by t a_k, where a_k is the loading or score that
 * multiplies x there. No judge's whole taste changes, and t is normal:
 *
 * <pre>
 *   log pi(t) = -D_x (x + t)^2 / 2 - sum_k D_k (u_k - t a_k)^2 / 2.
 * </pre>
 *
 * Where answers pin the whole tastes down, nothing else moves the factors far.
 */
final class UniqueTradeMove implements Move {
    private final FactorEffect factors;
    private final IndependentEffect unique;
    private final EffectLevels.PerJudgeAndObject cells;
    private final Buckets byJudge;
    private final Buckets byObject;

    UniqueTradeMove(FactorEffect factors, IndependentEffect unique, EffectLevels.PerJudgeAndObject cells) {
        this.factors = factors;
        this.unique = unique;
        this.cells = cells;
        byJudge = Buckets.of(cells.size(), factors.judges(), cell -> cells.judge()[cell]);
        byObject = Buckets.of(cells.size(), factors.objects(), cell -> cells.object()[cell]);
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        int count = factors.factors();
        NormalBlock loadings = factors.loadings();
        for (int k = 0; k < count; k++) {
            Side scores = new Side(factors.offset() + k, byJudge, cells.judge(), 1);
            Side ofObjects = new Side(loadings.offset() + k, byObject, cells.object(), Math.pow(loadings.sd(), -2));
            trade(scores, ofObjects, chain.state(), random);
            trade(ofObjects, scores, chain.state(), random);
        }
    }

    /** One factor's scores or its loadings, with the cells that each enters, and the one that enters each cell. */
    private record Side(int offset, Buckets cells, int[] ofCell, double priorPrecision) {}

    private void trade(Side own, Side other, double[] state, Variates random) {
        int stride = factors.factors();
        int[] start = own.cells().start();
        int[] items = own.cells().items();
        for (int j = 0; j + 1 < start.length; j++) {
            int slot = own.offset() + j * stride;
            double precision = own.priorPrecision();
            double gradient = -precision * state[slot];
            for (int at = start[j]; at < start[j + 1]; at++) {
                double amount = state[other.offset() + other.ofCell()[items[at]] * stride];
                double weighted = amount * unique.precision(state, items[at]);
                precision += weighted * amount;
                gradient += weighted * state[unique.offset() + items[at]];
            }
            double step = random.normalStep(gradient, precision);
            state[slot] += step;
            for (int at = start[j]; at < start[j + 1]; at++) {
                state[unique.offset() + items[at]] -= step * state[other.offset() + other.ofCell()[items[at]] * stride];
            }
        }
    }
}
