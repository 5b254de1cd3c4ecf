package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Climbs towards a mode by limited-memory BFGS. With much data a chain starts hundreds of sds away, where Hamiltonian
 * steps must be tiny, and this gets it there in a few dozen gradients. It only chooses where warm-up begins.
 */
final class Ascent {
    private static final int ROUNDS = 6;
    private static final int STEPS_PER_ROUND = 8;

    private Ascent() {}

    /**
     * Moves the position. The log sds are held in the first round, because around values that are still near zero they
     * would collapse, and later they move by at most 1 in a step.
     *
     * @param groups as for {@link Curvatures#scales}
     */
    static void climb(Target target, double[] position, int[] groups, int[] logSds, Variates random) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] scales = Curvatures.scales(target, position, groups, random);
            for (int i : logSds) {
                scales[i] *= round == 0 ? 0 : 1;
            }
            double[] moved = new double[position.length];
            Point offset = new Point(position.length);
            Target fromHere = (step, gradient) -> {
                Vectors.multiply(scales, step, moved);
                Vectors.addScaled(moved, 1, position);
                double logDensity = target.evaluate(moved, gradient);
                Vectors.multiply(scales, gradient, gradient);
                return logDensity;
            };
            double gain = climb(
                    fromHere,
                    offset,
                    step -> Arrays.stream(logSds)
                            .mapToDouble(i -> Math.abs(scales[i] * step[i]))
                            .reduce(1, Math::max));
            Arrays.setAll(position, i -> position[i] + scales[i] * offset.position[i]);
            if (round > 0 && gain < Math.min(5, 0.01 * position.length)) {
                return;
            }
        }
    }

    /** The excess is the factor by which a step is too long. */
    private static double climb(Target target, Point point, ToDoubleFunction<double[]> excess) {
        point.evaluate(target);
        double start = point.logDensity;
        List<double[][]> secants = new ArrayList<>();
        Point next = new Point(point.position.length);
        for (int step = 0;
                step < STEPS_PER_ROUND && search(target, point, direction(point.gradient, secants), excess, next);
                step++) {
            double[][] secant = {next.position.clone(), point.gradient.clone()};
            Vectors.addScaled(secant[0], -1, point.position);
            Vectors.addScaled(secant[1], -1, next.gradient);
            if (Vectors.dot(secant[0], secant[1]) > 0) {
                secants.add(secant);
            }
            point.setTo(next);
        }
        return point.logDensity - start;
    }

    private static boolean search(
            Target target, Point from, double[] direction, ToDoubleFunction<double[]> excess, Point to) {
        Vectors.scale(direction, 0, direction.length, 1 / excess.applyAsDouble(direction));
        for (double length = 1; length > 1e-3; length *= 0.3) {
            Vectors.copy(from.position, to.position);
            Vectors.addScaled(to.position, length, direction);
            to.evaluate(target);
            if (to.logDensity > from.logDensity) {
                return true;
            }
        }
        return false;
    }

    /** Each secant is a step, and how the gradient fell along it. */
    private static double[] direction(double[] gradient, List<double[][]> secants) {
        if (secants.isEmpty()) {
            return gradient.clone();
        }
        double[][] last = secants.get(secants.size() - 1);
        double product = Vectors.dot(last[0], last[1]);
        double share = Vectors.dot(last[0], gradient) / product;
        double[] rest = gradient.clone();
        Vectors.addScaled(rest, -share, last[1]);
        double[] direction = direction(rest, secants.subList(0, secants.size() - 1));
        Vectors.addScaled(direction, share - Vectors.dot(last[1], direction) / product, last[0]);
        return direction;
    }
}
