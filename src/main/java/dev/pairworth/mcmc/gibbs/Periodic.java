package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;

/** Applies a costly move in the first sweep and then only once in every period. */
final class Periodic implements Move {
    private final Move move;
    private final int period;
    private int phase;

    Periodic(Move move, int period) {
        this.move = move;
        this.period = period;
    }

    Move move() {
        return move;
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        if (phase == 0) {
            move.apply(chain, random);
        }
        phase = (phase + 1) % period;
    }

    @Override
    public void endWarmup() {
        move.endWarmup();
    }
}
