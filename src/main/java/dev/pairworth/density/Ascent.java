package dev.pairworth.density;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Lbfgs;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Climbs towards a mode by {@link Lbfgs}. With much data a chain starts hundreds of sds away, where Hamiltonian
 * steps must be tiny, and this gets it there in a few dozen gradients. It only chooses where warm-up begins.
 */
public final class Ascent {
    private static final int ROUNDS = 6;
    private static final int STEPS_PER_ROUND = 8;

    private Ascent() {}

    /**
     * Moves the position. The log sds are held in the first round, because around values that are still near zero they
     * would collapse, and later they move by at most 1 in a step.
     *
     * @param groups as for {@link Hessians#scales}
     * @param held the coordinates that do not move at all
     */
    public static void climb(
            LogDensity target, double[] position, int[] groups, int[] logSds, int[] held, Variates random) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] scales = Hessians.scales(target, position, groups, random);
            for (int i : logSds) {
                scales[i] *= round == 0 ? 0 : 1;
            }
            Arrays.stream(held).forEach(i -> scales[i] = 0);
            double[] moved = new double[position.length];
            Objective fromHere = (step, gradient) -> {
                Vectors.multiply(scales, step, moved);
                Vectors.addScaled(moved, 1, position);
                double logDensity = target.evaluate(moved, gradient);
                Vectors.multiply(scales, gradient, gradient);
                return logDensity;
            };
            Lbfgs search = new Lbfgs(fromHere, new double[position.length]);
            double before = search.value();
            search.climb(
                    UnaryOperator.identity(),
                    step -> Arrays.stream(logSds)
                            .mapToDouble(i -> Math.abs(scales[i] * step[i]))
                            .reduce(1, Math::max),
                    STEPS_PER_ROUND);
            Arrays.setAll(position, i -> position[i] + scales[i] * search.x()[i]);
            if (round > 0 && search.value() - before < Math.min(5, 0.01 * position.length)) {
                return;
            }
        }
    }
}
