package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Carries a fit over to other comparisons of the same objects. What the fit has not seen, such as a new judge's tastes,
 * is normal given the rest, and comes out as a variance. It serves one thread.
 */
public final class Projection {
    private final Design design;
    private final List<Effect> effects;
    private final List<Carry> carries;
    private final double[] state;
    private final Predictors means;
    private final Predictors variances;

    public Projection(Design fitted, Comparisons others) {
        design = fitted.rebind(others);
        effects = design.effects();
        carries = IntStream.range(0, design.blocks().size())
                .mapToObj(b -> carry(design.blocks().get(b), fitted.blocks().get(b), fitted.data()))
                .toList();
        state = new double[design.stateSize()];
        means = Predictors.of(design);
        variances = Predictors.of(design);
    }

    public Design design() {
        return design;
    }

    /** The state of this design that goes with a fitted one. The array is overwritten by the next call. */
    public double[] set(double[] fitted) {
        carries.forEach(carry -> carry.apply(fitted, state));
        means.set(effects, state);
        variances.clear();
        carries.forEach(carry -> carry.addVariances(state, variances));
        return state;
    }

    /** The mean point of one of the comparisons. */
    public double[] mean(int row) {
        return means.atDataRow(design.rows(), row, new double[Channel.COUNT]);
    }

    public double[] variance(int row) {
        return variances.at(design.rows().rowOf()[row], new double[Channel.COUNT]);
    }

    /** The probability of each outcome, from the second side's best to the first's, with the unseen integrated out. */
    public double[] chances(double[] mean, double[] variance) {
        return Mixing.chances(design.likelihood(), state, mean, variance);
    }

    private Carry carry(Block block, Block fitted, Comparisons fittedData) {
        if (block instanceof Effect effect) {
            return effect.carry(design.data(), (Effect) fitted, fittedData);
        }
        return (from, to) -> System.arraycopy(from, fitted.offset(), to, block.offset(), block.size());
    }
}
