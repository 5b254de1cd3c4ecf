package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import java.util.List;
import java.util.stream.Stream;

/** Applies some costly moves in the first sweep and then once in every period, and others in the sweeps between. */
final class Periodic implements Move {
    private final List<Move> costly;
    private final List<Move> between;
    private final int period;
    private int phase;

    Periodic(List<Move> costly, List<Move> between, int period) {
        this.costly = costly;
        this.between = between;
        this.period = period;
    }

    Periodic(Move move, int period) {
        this(List.of(move), List.of(), period);
    }

    Stream<Move> moves() {
        return Stream.concat(costly.stream(), between.stream());
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        for (Move move : phase == 0 ? costly : between) {
            move.apply(chain, random);
        }
        phase = (phase + 1) % period;
    }

    @Override
    public void endWarmup() {
        moves().forEach(Move::endWarmup);
    }
}
