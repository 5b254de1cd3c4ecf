package dev.pairworth.estimate.independent;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.likelihood.Adjacent;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** The likelihood of independent grades, gathered into cells: a pair under the same covariates, with its counts. */
public final class GroupedLikelihood implements Objective {
    /** One grade of a cell: its probability, and the gradient of the logarithm of that. */
    private record Score(double probability, LinearForm form) {}

    private final Unknowns unknowns;
    private final Likelihood likelihood;
    private final Grades grades;
    private final Map<Item, double[]> cells = new LinkedHashMap<>();

    public GroupedLikelihood(Unknowns unknowns, double[] weights) {
        this.unknowns = unknowns;
        likelihood = unknowns.design().likelihood();
        grades = unknowns.grades();
        for (int r = 0; r < weights.length; r++) {
            if (weights[r] == 0) {
                continue;
            }
            boolean turned = unknowns.descends(r);
            cells.computeIfAbsent(unknowns.item(r, turned), item -> new double[grades.count()])[
                            unknowns.grade(r, turned)] +=
                    weights[r];
        }
    }

    int size() {
        return cells.size();
    }

    /** The log-likelihood if each cell had probabilities of its own. */
    double saturated() {
        double sum = 0;
        for (double[] cell : cells.values()) {
            double total = Vectors.sum(cell, 0, cell.length);
            for (double count : cell) {
                sum += count > 0 ? count * Math.log(count / total) : 0;
            }
        }
        return sum;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        if (!unknowns.isValid(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        double[] point = new double[Channel.COUNT];
        double[] byPoint = new double[Channel.COUNT];
        for (Map.Entry<Item, double[]> cell : cells.entrySet()) {
            cell.getKey().at(x, point);
            for (int grade = 0; grade < grades.count(); grade++) {
                double count = cell.getValue()[grade];
                if (count > 0) {
                    sum += count * likelihood.logProbability(x, grades.outcome(grade), point, byPoint, count, gradient);
                    cell.getKey().addTo(x, gradient, count, byPoint);
                }
            }
        }
        return sum;
    }

    /** The expected information, which makes Newton's method Fisher's scoring. */
    @Override
    public DMatrixRMaj curvature(double[] x) {
        DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
        cells.forEach((item, counts) -> {
            for (int grade = 0; grade < counts.length; grade++) {
                Score score = score(item, grade, x);
                score.form()
                        .addOuter(
                                score.form(), Vectors.sum(counts, 0, counts.length) * score.probability(), information);
            }
        });
        return information;
    }

    /**
     * Adds Firth's adjustment to the score. For multinomial counts it acts as a count of n tr(V p'') / 2 more for each
     * grade, where V is the inverse information and p'' the Hessian of the grade's probability. For adjacent categories
     * p'' is p times the outer product of the score, less a term in p whose scores sum to zero.
     */
    void adjust(double[] x, DMatrixRMaj covariance, double[] gradient) {
        cells.forEach((item, counts) -> {
            for (int grade = 0; grade < counts.length; grade++) {
                Score score = score(item, grade, x);
                double trace = likelihood instanceof Adjacent
                        ? score.probability() * score.form().variance(covariance)
                        : hessianTrace(item, grade, x, covariance) - hessianTrace(item, grade - 1, x, covariance);
                score.form().addTo(gradient, 0.5 * Vectors.sum(counts, 0, counts.length) * trace);
            }
        });
    }

    /** tr(V F'') for the distribution function F at the end of a grade. */
    private double hessianTrace(Item item, int grade, double[] x, DMatrixRMaj covariance) {
        Expr cut = unknowns.cut(grade, item);
        ErrorDistribution error = Cumulative.of(unknowns.design()).error();
        return cut == null
                ? 0
                : Math.exp(error.logDensity(cut.at(x)))
                        * error.logDensityDerivative(cut.at(x))
                        * cut.gradient(x).variance(covariance);
    }

    private Score score(Item item, int grade, double[] x) {
        double[] byPoint = new double[Channel.COUNT];
        double[] own = new double[likelihood.parameters().size()];
        double logP = likelihood.logProbability(
                x, grades.outcome(grade), item.at(x, new double[Channel.COUNT]), byPoint, 1, own);
        LinearForm form = LinearForm.ZERO;
        for (int k = 0; k < own.length; k++) {
            form = form.plus(LinearForm.of(k, own[k]), 1);
        }
        for (int c = 0; c < byPoint.length; c++) {
            form = form.plus(item.channels().get(c).gradient(x), byPoint[c]);
        }
        return new Score(Math.exp(logP), form);
    }
}
