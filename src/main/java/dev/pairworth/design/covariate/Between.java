package dev.pairworth.design.covariate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Rows;
import dev.pairworth.math.ConjugateGradients;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The part of a covariate of comparisons that lies between objects: the z that best gives x = z[first] - z[second], by
 * least squares. Shrunken worths are assumed to be unrelated to z, and where they are not, the coefficient of x takes
 * up their differences. A further coefficient for z leaves it only what varies within objects (Mundlak 1978).
 */
public final class Between {
    /** Makes z unique, and is too small to shrink it. */
    private static final double RIDGE = 0.01;

    private static final int MAX_ITERATIONS = 300;
    /** Values are rounded to this share of the covariate's size, so that the order of the rows changes none. */
    private static final double GRAIN = 1e-4;
    /** A sum of squares this many sds above a chi-square's mean is no accident of the schedule. */
    private static final double EVIDENT_Z = 3;
    /** The Fisher information of one even probit comparison is 0.64, and of a typical one about this. */
    private static final double INFORMATION = 0.5;
    /** A typical variance of worths, on the probit's scale. */
    private static final double VARIANCE = 0.25;
    /** A covariate with a smaller share of its sum of squares within objects only describes the objects. */
    private static final double LEAST_WITHIN = 1e-4;

    private final Comparisons data;
    /** Observation o has the alternatives from start[o] up to start[o + 1]. */
    private final int[] start;

    private final int[] side;
    /** Each alternative's value, less its observation's mean. */
    private final double[] x;
    /** Twice an observation's count, since a pair's two squared deviations add up to half its squared difference. */
    private final double[] weight;

    private final double[] meetings;
    private final double[] sums;
    private final double total;
    private final double meanSquare;
    private final boolean ofLevel;
    private final double[] values;

    /** The covariate is what it adds to each row's lead. */
    public Between(Comparisons data, IntToDoubleFunction lead) {
        this.data = data;
        int[] rows = data.starts();
        start = new int[rows.length + 1];
        side = new int[data.size() + rows.length];
        x = new double[side.length];
        weight = new double[rows.length];
        for (int o = 0; o < rows.length; o++) {
            start[o + 1] = start[o] + 1 + data.span(rows[o]);
            weight[o] = 2 * data.observed(rows[o]);
            side[start[o]] = data.first(rows[o]);
            for (int a = start[o] + 1, row = rows[o]; a < start[o + 1]; a++, row++) {
                side[a] = data.second(row);
                x[a] = x[a - 1] - lead.applyAsDouble(row);
            }
        }
        centre(x);
        double[] leverage = new double[x.length];
        double contrasts = 0;
        for (int o = 0; o < rows.length; o++) {
            int size = start[o + 1] - start[o];
            Arrays.fill(leverage, start[o], start[o + 1], 1 - 1.0 / size);
            contrasts += weight[o] / 2 * (size - 1);
        }
        meetings = pullBack(leverage);
        sums = pullBack(x);
        total = squares(x);
        meanSquare = total / contrasts;
        double[] level = new double[meetings.length];
        Arrays.fill(level, 1);
        ofLevel = !data.hasEqualSides() && within(level) <= LEAST_WITHIN * total;
        double grain = GRAIN * Math.pow(10, Math.rint(Math.log10(meanSquare) / 2));
        values = Arrays.stream(ofLevel ? means() : projection())
                .map(value -> total > 0 ? Math.rint(value / grain) * grain : 0)
                .toArray();
    }

    static Between of(Regressor regressor) {
        Rows.Distinction lead = regressor.in(Channel.MEAN);
        return new Between(regressor.data(), row -> lead.at(row, false));
    }

    /** Each object's z. */
    public double[] values() {
        return values.clone();
    }

    /** Whether nothing of it varies within objects, so that only the prior tells its effect from the worths. */
    public boolean isWhole() {
        return !ofLevel && total > 0 && within(values) <= LEAST_WITHIN * total;
    }

    /**
     * Whether it differs between objects by more than chance, and by enough to bias its coefficient. With n objects,
     * and the information B between and W within them, worths that follow z bias it by sqrt(n B / (B + W)) standard
     * errors.
     */
    public boolean confounds() {
        int objects = values.length;
        double[] means = means();
        double ofMeans = Vectors.dot(meetings, means, means) / meanSquare;
        double projected = ofLevel ? 0 : Vectors.dot(sums, values) / meanSquare;
        double between = IntStream.range(0, objects)
                .mapToDouble(i -> values[i] * values[i] / (VARIANCE + 1 / (INFORMATION * meetings[i])))
                .sum();
        return Math.max(ofMeans, projected) > objects + EVIDENT_Z * Math.sqrt(2.0 * objects)
                && objects * between > between + INFORMATION * within(values);
    }

    /**
     * Each object's mean lead in the covariate, less the mean of all. It serves for the sizes of teams, which equal
     * worths for all would give exactly.
     */
    private double[] means() {
        double mean = Vectors.sum(sums, 0, sums.length) / Vectors.sum(meetings, 0, meetings.length);
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> meetings[i] > 0 ? sums[i] / meetings[i] - mean : 0)
                .toArray();
    }

    /** Solves (D' W D + RIDGE I) z = D' W x, where D gives each alternative the sum over its members, centred. */
    private double[] projection() {
        double[] inverse = Arrays.stream(meetings).map(n -> 1 / (n + RIDGE)).toArray();
        double[] z = new double[sums.length];
        new ConjugateGradients(z.length, (from, to) -> {
                    System.arraycopy(pullBack(predict(from)), 0, to, 0, to.length);
                    Vectors.addScaled(to, RIDGE, from);
                })
                .solve(inverse, sums.clone(), 1e-14 * ConjugateGradients.norm(inverse, sums), MAX_ITERATIONS, z);
        double level = data.hasEqualSides() ? Vectors.mean(z) : 0;
        return Arrays.stream(z).map(value -> value - level).toArray();
    }

    private double within(double[] z) {
        double[] residuals = predict(z);
        Vectors.addScaled(residuals, -1, x);
        return squares(residuals);
    }

    private double[] predict(double[] z) {
        double[] byAlternative = new double[side.length];
        for (int a = 0; a < side.length; a++) {
            for (int k = 0; k < data.sideSize(side[a]); k++) {
                byAlternative[a] += z[data.member(side[a], k)];
            }
        }
        centre(byAlternative);
        return byAlternative;
    }

    private double[] pullBack(double[] byAlternative) {
        double[] byObject = new double[data.objects().size()];
        for (int o = 0; o < weight.length; o++) {
            for (int a = start[o]; a < start[o + 1]; a++) {
                for (int k = 0; k < data.sideSize(side[a]); k++) {
                    byObject[data.member(side[a], k)] += weight[o] * byAlternative[a];
                }
            }
        }
        return byObject;
    }

    private void centre(double[] byAlternative) {
        for (int o = 0; o < weight.length; o++) {
            double mean = Vectors.sum(byAlternative, start[o], start[o + 1] - start[o]) / (start[o + 1] - start[o]);
            for (int a = start[o]; a < start[o + 1]; a++) {
                byAlternative[a] -= mean;
            }
        }
    }

    private double squares(double[] byAlternative) {
        return IntStream.range(0, weight.length)
                .mapToDouble(o -> weight[o]
                        * Vectors.dot(byAlternative, start[o], byAlternative, start[o], start[o + 1] - start[o]))
                .sum();
    }
}
