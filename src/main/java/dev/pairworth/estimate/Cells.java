package dev.pairworth.estimate;

import dev.pairworth.design.Rows;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The likelihood of independent comparisons, gathered into cells: a pair under the same covariates, with its counts. */
final class Cells implements Objective {
    private record Key(int first, int second, Form mean) {}

    private final Unknowns unknowns;
    private final ErrorDistribution error;
    private final int grades;
    /** For each cell, the error at which each grade gives way to the next. */
    private final List<Form[]> cuts = new ArrayList<>();

    private final List<double[]> counts = new ArrayList<>();

    Cells(Unknowns unknowns, double[] weights) {
        this.unknowns = unknowns;
        error = unknowns.design().likelihood().error();
        grades = unknowns.grades().count();
        Rows rows = unknowns.design().rows();
        Map<Key, double[]> cells = new HashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            int i = rows.first()[r];
            int j = rows.second()[r];
            double[] cell =
                    cells.computeIfAbsent(new Key(Math.min(i, j), Math.max(i, j), unknowns.mean(r, i > j)), key -> {
                        cuts.add(IntStream.range(0, grades - 1)
                                .mapToObj(grade -> unknowns.cut(grade, key.mean()))
                                .toArray(Form[]::new));
                        counts.add(new double[grades]);
                        return counts.get(counts.size() - 1);
                    });
            cell[unknowns.grade(r, i > j)] += weights[r];
        }
    }

    int size() {
        return cuts.size();
    }

    /** The log-likelihood if each cell had probabilities of its own. */
    double saturated() {
        double sum = 0;
        for (double[] cell : counts) {
            double total = Arrays.stream(cell).sum();
            sum += Arrays.stream(cell)
                    .filter(count -> count > 0)
                    .map(count -> count * Math.log(count / total))
                    .sum();
        }
        return sum;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        if (!unknowns.hasOrderedThresholds(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int c = 0; c < size(); c++) {
            for (int grade = 0; grade < grades; grade++) {
                double count = counts.get(c)[grade];
                if (count > 0) {
                    Interval interval = new Interval(cuts.get(c), grade, x);
                    sum += count * interval.logP;
                    interval.addScore(gradient, count);
                }
            }
        }
        return sum;
    }

    /** The expected information. */
    @Override
    public DMatrixRMaj curvature(double[] x) {
        DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
        for (int c = 0; c < size(); c++) {
            double total = Vectors.sum(counts.get(c), 0, grades);
            for (int grade = 0; grade < grades; grade++) {
                Interval interval = new Interval(cuts.get(c), grade, x);
                Form score = interval.upper.times(interval.byUpper).plus(interval.lower, interval.byLower);
                score.addOuter(score, total * Math.exp(interval.logP), information);
            }
        }
        return information;
    }

    /**
     * Adds Firth's adjustment to the score. For multinomial counts it acts as a count of n tr(V p'') / 2 more for each
     * grade, where V is the inverse information and p'' the Hessian of the grade's probability.
     */
    void adjust(double[] x, DMatrixRMaj covariance, double[] gradient) {
        for (int c = 0; c < size(); c++) {
            double total = Vectors.sum(counts.get(c), 0, grades);
            double below = 0;
            for (int grade = 0; grade < grades; grade++) {
                double above = 0;
                if (grade < grades - 1) {
                    Form cut = cuts.get(c)[grade];
                    above = Math.exp(error.logDensity(cut.at(x)))
                            * error.logDensitySlope(cut.at(x))
                            * cut.variance(covariance);
                }
                new Interval(cuts.get(c), grade, x).addScore(gradient, 0.5 * total * (above - below));
                below = above;
            }
        }
    }

    /** One grade of a cell: its log probability, and the derivatives of that by its two cuts. */
    private final class Interval {
        private final Form lower;
        private final Form upper;
        private final double logP;
        private final double byLower;
        private final double byUpper;

        Interval(Form[] cell, int grade, double[] x) {
            lower = grade == 0 ? Form.ZERO : cell[grade - 1];
            upper = grade == cell.length ? Form.ZERO : cell[grade];
            double from = grade == 0 ? Double.NEGATIVE_INFINITY : lower.at(x);
            double to = grade == cell.length ? Double.POSITIVE_INFINITY : upper.at(x);
            logP = error.logInterval(from, to);
            byLower = -error.hazard(from, logP);
            byUpper = error.hazard(to, logP);
        }

        void addScore(double[] gradient, double count) {
            lower.addTo(gradient, count * byLower);
            upper.addTo(gradient, count * byUpper);
        }
    }
}
