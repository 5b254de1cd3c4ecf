package dev.pairworth.optimise;

import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Newton's method with the curvature renewed only now and then, and BFGS updates in between. Commons Math has no
 * quasi-Newton method.
 */
public final class Maximiser {
    private static final int ROUNDS = 40;
    private static final int STEPS_PER_ROUND = 25;

    /** A step, and how the gradient fell along it. */
    private record Secant(double[] step, double[] fall, double product) {}

    private final Objective objective;
    private final List<Secant> history = new ArrayList<>();
    private double[] x;
    private double[] gradient;
    private double value;

    private Maximiser(Objective objective, double[] start) {
        this.objective = objective;
        x = start.clone();
        gradient = new double[x.length];
    }

    public static Optimum maximise(Objective objective, double[] start) {
        return new Maximiser(objective, start).run();
    }

    /** Climbs with a curvature that is already known, as from a problem close to this one. */
    public static double[] refine(Objective objective, double[] start, Curvature curvature) {
        return refine(objective, start, curvature, STEPS_PER_ROUND);
    }

    public static double[] refine(Objective objective, double[] start, Curvature curvature, int steps) {
        Maximiser maximiser = new Maximiser(objective, start);
        maximiser.value = objective.evaluate(start, maximiser.gradient);
        maximiser.climb(curvature, steps);
        return maximiser.x;
    }

    private Optimum run() {
        boolean moving = true;
        for (int round = 0; ; round++) {
            Curvature curvature = Curvature.of(objective.curvature(x));
            value = objective.evaluate(x, gradient);
            double[] step = curvature.root().solve(gradient);
            boolean converged = Double.isFinite(value) && Vectors.dot(step, gradient) < objective.tolerance();
            if (converged || !moving || round == ROUNDS) {
                return new Optimum(x, value, converged, curvature, step);
            }
            moving = climb(curvature, STEPS_PER_ROUND);
        }
    }

    /** Returns whether it took any step. */
    private boolean climb(Curvature curvature, int most) {
        history.clear();
        for (int steps = 0; steps < most; steps++) {
            Workers.heedInterruption();
            double[] direction = direction(curvature);
            double slope = Vectors.dot(direction, gradient);
            if (!(slope > 0.01 * objective.tolerance()) || !search(direction, slope)) {
                return steps > 0;
            }
        }
        return true;
    }

    /** The two-loop recursion of limited-memory BFGS, around the factored curvature. */
    private double[] direction(Curvature curvature) {
        double[] rest = gradient.clone();
        double[] shares = new double[history.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            shares[k] =
                    Vectors.dot(history.get(k).step(), rest) / history.get(k).product();
            Vectors.addScaled(rest, -shares[k], history.get(k).fall());
        }
        double[] direction = curvature.root().solve(rest);
        for (int k = 0; k < shares.length; k++) {
            Secant secant = history.get(k);
            Vectors.addScaled(
                    direction, shares[k] - Vectors.dot(secant.fall(), direction) / secant.product(), secant.step());
        }
        return direction;
    }

    /** Backtracks until the value has risen enough, allowing for its rounding error. */
    private boolean search(double[] direction, double slope) {
        double longest = IntStream.range(0, x.length)
                .mapToDouble(k -> Math.abs(direction[k]) / (2 + Math.abs(x[k])))
                .max()
                .orElse(0);
        double[] next = new double[x.length];
        double length = Math.min(1, 1 / longest);
        for (int tries = 0; tries < 30; tries++, length *= 0.4) {
            double[] trial = x.clone();
            Vectors.addScaled(trial, length, direction);
            double reached = objective.evaluate(trial, next);
            if (reached >= value + 1e-4 * length * slope - 1e-13 * (1 + Math.abs(value))
                    && Double.isFinite(Vectors.dot(next, next))) {
                Vectors.scale(direction, 0, direction.length, length);
                Vectors.addScaled(gradient, -1, next);
                double product = Vectors.dot(direction, gradient);
                if (product > 0) {
                    history.add(new Secant(direction, gradient, product));
                }
                x = trial;
                gradient = next;
                value = reached;
                return true;
            }
        }
        return false;
    }
}
