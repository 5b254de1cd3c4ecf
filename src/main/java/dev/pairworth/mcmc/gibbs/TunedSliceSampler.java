package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import java.util.function.DoubleUnaryOperator;

/** Slice steps on a density that is too dear to step out on, with a width that warm-up learns. */
final class TunedSliceSampler {
    /** A step is about one sd long on average, so this width nearly always spans the slice. */
    private static final double WIDTH_IN_STEPS = 6;

    private static final int MEMORY = 20;

    private double width;
    private int tunings;
    private boolean tuning = true;

    TunedSliceSampler(double width) {
        this.width = width;
    }

    /** Moves away from zero. The density's last evaluation is of the point that is returned. */
    double step(DoubleUnaryOperator logDensity, Variates random) {
        double step = SliceSampler.within(logDensity, width, random);
        if (tuning) {
            width += (WIDTH_IN_STEPS * Math.abs(step) - width) / Math.min(MEMORY, 2 + tunings++);
        }
        return step;
    }

    void endWarmup() {
        tuning = false;
    }
}
