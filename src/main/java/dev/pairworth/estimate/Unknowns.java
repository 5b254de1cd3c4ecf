package dev.pairworth.estimate;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A design's parameters as the frequentist methods see them: thresholds, then fixed effects, then variances. */
record Unknowns(Design design, FixedEffects fixed, RandomEffects random) {
    /** A factored covariance is always valid; see {@link RandomEffects}. */
    static Unknowns of(Design design, boolean factored) {
        int thresholds = design.data().grades().thresholds();
        FixedEffects fixed = new FixedEffects(design, thresholds);
        return new Unknowns(design, fixed, new RandomEffects(design, thresholds + fixed.size(), factored));
    }

    int size() {
        return random.end();
    }

    Grades grades() {
        return design.data().grades();
    }

    /** Thresholds that give the grades their overall shares, and no differences between objects. */
    double[] start() {
        double[] parameters = new double[size()];
        Rows rows = design.rows();
        double share = 0;
        for (int strength = grades().ties() ? 0 : 1; strength < grades().strongest(); strength++) {
            share += (Vectors.sum(
                                    rows.weight(),
                                    rows.start()[strength],
                                    rows.start()[strength + 1] - rows.start()[strength])
                            + 0.5)
                    / (rows.total() + rows.strengths());
            parameters[design.likelihood().thresholdAbove(strength)] =
                    design.likelihood().error().quantile(0.5 + share / 2);
        }
        random.start(parameters);
        return parameters;
    }

    boolean hasOrderedThresholds(double[] parameters) {
        return IntStream.range(0, grades().thresholds())
                .allMatch(k -> parameters[k] > (k == 0 ? 0 : parameters[k - 1]));
    }

    /** A state with these parameters, and every random effect at zero. */
    double[] state(double[] parameters) {
        double[] state = new double[design.stateSize()];
        System.arraycopy(parameters, 0, state, design.likelihood().thresholds().offset(), grades().thresholds());
        fixed.fill(parameters, grades().thresholds(), state);
        random.fill(parameters, state);
        return state;
    }

    /** The outcome of a row, or of the row with its sides turned, counted from 0 for the first side's worst. */
    int grade(int row, boolean turned) {
        int strength = 0;
        while (row >= design.rows().start()[strength + 1]) {
            strength++;
        }
        int grade = grades().count() - 1 - (grades().strongest() - strength);
        return turned ? grades().count() - 1 - grade : grade;
    }

    Form mean(int row, boolean turned) {
        return turned ? fixed.mean(row).times(-1) : fixed.mean(row);
    }

    /** The error at which a comparison with this mean passes from a grade to the next; null beyond the scale. */
    @Nullable
    Form cut(int grade, Form mean) {
        if (grade < 0 || grade >= grades().count() - 1) {
            return null;
        }
        int thresholds = grades().thresholds();
        Form threshold = grade < thresholds
                ? Form.of(thresholds - 1 - grade, -1)
                : Form.of(grade - (grades().count() - 1 - thresholds), 1);
        return threshold.plus(mean, -1);
    }

    /** A row as an interval of a normal whose variance is 1 plus that of the chosen random effects. */
    Margin margin(int row, boolean turned, boolean withObjectEffects) {
        int i = design.rows().first()[row];
        int j = design.rows().second()[row];
        int grade = grade(row, turned);
        Form mean = mean(row, turned);
        return new Margin(
                cut(grade - 1, mean), cut(grade, mean), random.covariance(i, j, i, j, withObjectEffects, true));
    }

    /** The parameters with each sd squared, in which all forms are linear. */
    double[] moments(double[] parameters) {
        return IntStream.range(0, parameters.length)
                .mapToDouble(k -> random.isSd(k) ? parameters[k] * parameters[k] : parameters[k])
                .toArray();
    }

    /** Turns a gradient by the moments into one by the parameters. */
    void chain(double[] parameters, double[] gradient) {
        Arrays.setAll(gradient, k -> random.isSd(k) ? 2 * parameters[k] * gradient[k] : gradient[k]);
    }

    /** A function of the moments as one of the parameters. */
    Objective ofParameters(Objective ofMoments) {
        return (parameters, gradient) -> {
            double value = ofMoments.evaluate(moments(parameters), gradient);
            chain(parameters, gradient);
            return value;
        };
    }
}
