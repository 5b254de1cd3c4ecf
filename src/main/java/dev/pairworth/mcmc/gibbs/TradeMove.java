package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Profile;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Raises a shared value x, such as a worth, by t, and lowers each independent effect u_k beneath it by t a_k, so that
 * no lead changes. Only the priors have a say, and t is normal:
 *
 * <pre>
 *   log pi(t) = -D_x (x + t)^2 / 2 - sum_k D_k (u_k - t a_k)^2 / 2.
 * </pre>
 *
 * This is the centred update of x. With the update given the latents, it interweaves the two parameterisations (Yu and
 * Meng, 2011).
 */
final class TradeMove implements Move {
    /** A shared value, and how much each of the lower values falls as it rises by one. */
    private record Direction(Value shared, int[] indices, double[] amounts) {}

    private final IndependentEffect lower;
    private final List<Direction> directions = new ArrayList<>();

    TradeMove(List<IndependentEffect> shared, IndependentEffect lower, int objects) {
        this.lower = lower;
        EffectLevels.PerJudgeAndObject cells = cells(lower, objects);
        Buckets byObject = Buckets.of(cells.size(), objects, cell -> cells.object()[cell]);
        for (Value value : Value.of(shared)) {
            Profile profile = value.effect().levels().profile(value.index());
            if (profile == null
                    || (profile.judges() != null && !(lower.levels() instanceof EffectLevels.PerJudgeAndObject))) {
                continue;
            }
            IntStream.Builder indices = IntStream.builder();
            DoubleStream.Builder amounts = DoubleStream.builder();
            for (int k = 0; k < profile.objects().length; k++) {
                for (int cell : byObject.get(profile.objects()[k])) {
                    indices.add(cell);
                    amounts.add(profile.values()[k] * profile.forJudge(cells.judge()[cell]));
                }
            }
            directions.add(new Direction(
                    value, indices.build().toArray(), amounts.build().toArray()));
        }
    }

    /** Values that are not tastes count as one judge's. */
    private static EffectLevels.PerJudgeAndObject cells(IndependentEffect lower, int objects) {
        if (lower.levels() instanceof EffectLevels.PerJudgeAndObject own) {
            return own;
        }
        return new EffectLevels.PerJudgeAndObject(
                new int[lower.size()],
                lower.levels() instanceof EffectLevels.Groups groups
                        ? groups.objects()
                        : IntStream.range(0, objects).toArray(),
                objects);
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        for (Direction direction : directions) {
            trade(direction, chain.state(), random);
        }
    }

    private void trade(Direction direction, double[] state, Variates random) {
        int[] indices = direction.indices();
        double[] amounts = direction.amounts();
        int slot = direction.shared().slot();
        double precision = direction.shared().precision(state);
        double gradient = -precision * state[slot];
        for (int k = 0; k < indices.length; k++) {
            double weighted = amounts[k] * lower.precision(state, indices[k]);
            precision += weighted * amounts[k];
            gradient += weighted * state[lower.offset() + indices[k]];
        }
        double step = random.normalStep(gradient, precision);
        state[slot] += step;
        for (int k = 0; k < indices.length; k++) {
            state[lower.offset() + indices[k]] -= step * amounts[k];
        }
    }
}
