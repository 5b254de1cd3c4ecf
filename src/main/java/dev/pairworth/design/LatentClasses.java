package dev.pairworth.design;

import dev.pairworth.math.Variates;
import java.util.Arrays;

/**
 * An effect that puts each judge into one of a few classes. Its values are a weight for each judge and class: 1 on the
 * judge's own in a draw, and 0 on all where {@link Mixture} sums the classes out.
 */
public interface LatentClasses extends Effect {
    int classes();

    /** For each judge, what their chances of the classes depend on. */
    double[][] covariates();

    /** Sets the log of a judge's chance of each class, before their answers are seen. */
    double[] logChances(double[] state, int of, double[] into);

    /** Each class's expected share of the judges. */
    double[] sizes(double[] state);

    double[] worths(double[] state, int index);

    /** A class's log factor on the thresholds. */
    double threshold(double[] state, int index);

    /** Adds one class's part to each row's predictors, as if every judge belonged to it. */
    void addClass(Predictors predictors, double[] state, int index);

    /** Adds to the gradient what slopes by that part imply: by each row's lead, and by the threshold channel of all. */
    void pullBackClass(double[] byLead, double byThreshold, int index, double[] gradient);

    /** The same for a slope by the log odds of a judge's being in a class. */
    void pullBackChance(double slope, int of, int index, double[] gradient);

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
