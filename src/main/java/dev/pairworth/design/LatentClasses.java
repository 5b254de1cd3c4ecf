package dev.pairworth.design;

import dev.pairworth.math.Variates;
import java.util.Arrays;

/**
 * An effect that puts each judge into one of a few classes. Its values are a weight for each judge and class: 1 on the
 * judge's own in a draw, and 0 on all where {@link Mixture} sums the classes out.
 */
public interface LatentClasses extends Effect, ObservationModel {
    @Override
    default RowPass pass(Design design, int threads) {
        return new GeneralPass(design, new Mixture(design, this));
    }

    /** The covariates on which the chances of the classes depend, by judge. */
    double[][] covariates();

    /** Each class's expected share of the judges. */
    double[] sizes(double[] state);

    double[] worths(double[] state, int index);

    /** A class's log factor on the thresholds. */
    double threshold(double[] state, int index);

    /**
     * Adds to the gradient what a gradient by one class's part implies: by each row's lead, and by the threshold
     * channel of all.
     */
    void pullBackClass(double[] byLead, double byThreshold, int index, double[] gradient);

    /** Adds to the gradient what follows from a derivative by the log odds of a judge's being in a class. */
    void pullBackChance(double derivative, int of, int index, double[] gradient);

    default double[] chances(double[] state, int of) {
        return Arrays.stream(logChances(state, of, new double[classes()]))
                .map(Math::exp)
                .toArray();
    }

    /** Draws a judge's class. */
    default void assign(double[] state, int of, double[] chances, Variates random) {
        int drawn = 0;
        for (double left = random.uniform() - chances[0]; left > 0 && drawn < classes() - 1; left -= chances[drawn]) {
            drawn++;
        }
        Arrays.fill(state, offset() + of * classes(), offset() + (of + 1) * classes(), 0);
        state[offset() + of * classes() + drawn] = 1;
    }
}
