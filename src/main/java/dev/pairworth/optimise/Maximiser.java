package dev.pairworth.optimise;

import dev.pairworth.math.Vectors;
import java.util.stream.IntStream;

/** Newton's method with the curvature renewed only now and then, and {@link Lbfgs} in between. */
public final class Maximiser {
    private static final int ROUNDS = 40;
    private static final int STEPS_PER_ROUND = 25;

    private Maximiser() {}

    public static Optimum maximise(Objective objective, double[] start) {
        double[] x = start;
        boolean moving = true;
        for (int round = 0; ; round++) {
            Curvature curvature = Curvature.of(objective.curvature(x));
            Lbfgs search = new Lbfgs(objective, x);
            double[] step = curvature.root().solve(search.gradient());
            boolean converged =
                    Double.isFinite(search.value()) && Vectors.dot(step, search.gradient()) < objective.tolerance();
            if (converged || !moving || round == ROUNDS) {
                return new Optimum(search.x(), search.value(), converged, curvature, step);
            }
            moving = climb(search, curvature, STEPS_PER_ROUND);
            x = search.x();
        }
    }

    /** Climbs with a curvature that is already known, as from a problem close to this one. */
    public static double[] refine(Objective objective, double[] start, Curvature curvature) {
        return refine(objective, start, curvature, STEPS_PER_ROUND);
    }

    public static double[] refine(Objective objective, double[] start, Curvature curvature, int steps) {
        Lbfgs search = new Lbfgs(objective, start);
        climb(search, curvature, steps);
        return search.x();
    }

    /** No step moves a parameter by more than 2 beyond its own size. */
    private static boolean climb(Lbfgs search, Curvature curvature, int steps) {
        return search.climb(
                curvature.root()::solve,
                step -> IntStream.range(0, step.length)
                        .mapToDouble(k -> Math.abs(step[k]) / (2 + Math.abs(search.x()[k])))
                        .max()
                        .orElse(0),
                steps);
    }
}
