package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.List;
import java.util.function.BiConsumer;

/** Brings states into one orientation, so that their draws can be averaged and their chains compared. */
public final class Alignment {
    private static final int ROUNDS = 5;

    private final List<Symmetry> symmetries;
    private double[] pivot = new double[0];

    public Alignment(Design design) {
        symmetries = design.blocks().stream()
                .filter(Symmetry.class::isInstance)
                .map(Symmetry.class::cast)
                .toList();
    }

    public boolean isNeeded() {
        return !symmetries.isEmpty();
    }

    /** Takes as the pivot the mean of some states, after aligning them with that mean. */
    public void learn(List<double[]> pilot) {
        pivot = pilot.get(0);
        for (int round = 0; round < ROUNDS; round++) {
            double[] mean = new double[pivot.length];
            pilot.forEach(state -> Vectors.addScaled(mean, 1.0 / pilot.size(), aligned(state)));
            pivot = canonical(mean);
        }
    }

    /** The state itself, or an aligned copy. */
    public double[] aligned(double[] state) {
        return changed(state, (symmetry, copy) -> symmetry.align(copy, pivot));
    }

    public double[] canonical(double[] state) {
        return changed(state, Symmetry::canonicalise);
    }

    private double[] changed(double[] state, BiConsumer<Symmetry, double[]> change) {
        double[] copy = isNeeded() ? state.clone() : state;
        symmetries.forEach(symmetry -> change.accept(symmetry, copy));
        return copy;
    }
}
