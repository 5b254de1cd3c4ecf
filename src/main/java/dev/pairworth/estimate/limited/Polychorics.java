package dev.pairworth.estimate.limited;

import dev.pairworth.math.BivariateNormal;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The first two stages of limited information: each item's thresholds from its own shares, and each pair of items'
 * correlation from their joint table. Each comes with every judge's influence on it, which gives their covariance.
 */
final class Polychorics {
    private static final double MAX_CORRELATION = 0.9999;
    private static final double FEWEST_JUDGES = 5;

    /** A threshold above a grade of an item, or with {@code other} not -1 a correlation of two items. */
    record Moment(int item, int grade, int other, double value, double[] influence) {}

    private final int[][] answers;
    private final int grades;
    private final double[] weights;
    private final List<Moment> statistics = new ArrayList<>();
    /** Each item's thresholds, from minus to plus infinity. */
    private final double[][] cuts;

    /** The judges' influences on each threshold. */
    private final double[][][] cutInfluences;

    Polychorics(Items items, int grades, double[] weights) {
        answers = items.grades();
        this.grades = grades;
        this.weights = weights;
        cuts = new double[answers.length][grades + 1];
        cutInfluences = new double[answers.length][grades + 1][weights.length];
        for (int a = 0; a < answers.length; a++) {
            addThresholds(a);
        }
        for (int a = 0; a < answers.length; a++) {
            for (int b = a + 1; b < answers.length; b++) {
                addCorrelation(a, b);
            }
        }
    }

    /** The statistics that exist. An item that all answered alike has no finite threshold and no correlation. */
    List<Moment> statistics() {
        return statistics;
    }

    /** The asymptotic covariance of the statistics. */
    DMatrixRMaj covariance() {
        DMatrixRMaj scaled =
                new DMatrixRMaj(statistics.stream().map(Moment::influence).toArray(double[][]::new));
        CommonOps_DDRM.multCols(scaled, Arrays.stream(weights).map(Math::sqrt).toArray());
        DMatrixRMaj covariance = new DMatrixRMaj(scaled.numRows, scaled.numRows);
        CommonOps_DDRM.multOuter(scaled, covariance);
        return covariance;
    }

    private void addThresholds(int item) {
        int[] own = answers[item];
        double total = count(s -> own[s] >= 0);
        cuts[item][0] = Double.NEGATIVE_INFINITY;
        for (int grade = 0; grade < grades; grade++) {
            int top = grade;
            double share = count(s -> own[s] >= 0 && own[s] <= top) / total;
            double cut = Normal.quantile(share);
            cuts[item][grade + 1] = cut;
            if (Double.isFinite(cut)) {
                double[] influence = cutInfluences[item][grade + 1];
                Arrays.setAll(
                        influence,
                        s -> own[s] < 0 ? 0 : ((own[s] <= top ? 1 : 0) - share) / (total * Normal.density(cut)));
                statistics.add(new Moment(item, grade, -1, cut, influence));
            }
        }
    }

    private void addCorrelation(int a, int b) {
        double[][] table = new double[grades][grades];
        for (int s = 0; s < weights.length; s++) {
            if (answers[a][s] >= 0 && answers[b][s] >= 0) {
                table[answers[a][s]][answers[b][s]] += weights[s];
            }
        }
        if (count(s -> answers[a][s] >= 0 && answers[b][s] >= 0) < FEWEST_JUDGES || !varies(a) || !varies(b)) {
            return;
        }
        double rho = correlation(a, b, table);
        double[][][] partials = partials(a, b, table, rho);
        // The score for rho, less what the judge does to it through the thresholds; the derivatives of the score are
        // estimated by products of scores (Muthén, 1984).
        double[] influence = new double[weights.length];
        Arrays.setAll(
                influence, s -> answers[a][s] < 0 || answers[b][s] < 0 ? 0 : partials[answers[a][s]][answers[b][s]][4]);
        double information = 0;
        for (int g = 0; g < grades; g++) {
            for (int h = 0; h < grades; h++) {
                double[] partial = partials[g][h];
                information += table[g][h] * partial[4] * partial[4];
                for (int k = 0; k < 4; k++) {
                    Vectors.addScaled(
                            influence,
                            -table[g][h] * partial[4] * partial[k],
                            k < 2 ? cutInfluences[a][g + k] : cutInfluences[b][h + k - 2]);
                }
            }
        }
        Vectors.scale(influence, 0, influence.length, 1 / information);
        if (Double.isFinite(Vectors.dot(influence, influence))) {
            statistics.add(new Moment(a, -1, b, rho, influence));
        }
    }

    private double correlation(int a, int b, double[][] observed) {
        double[][] table = grades == 2 ? withoutEmptyCell(observed) : observed;
        DoubleUnaryOperator score = rho -> {
            double[][][] partials = partials(a, b, table, rho);
            return IntStream.range(0, grades * grades)
                    .mapToDouble(c -> table[c / grades][c % grades] * partials[c / grades][c % grades][4])
                    .sum();
        };
        double side = Math.copySign(1, score.applyAsDouble(0));
        double inner = 0;
        for (double outer : new double[] {0.5 * side, 0.9 * side, 0.99 * side, MAX_CORRELATION * side}) {
            if (side * score.applyAsDouble(outer) <= 0) {
                return new BrentSolver(1e-10)
                        .solve(200, score::applyAsDouble, Math.min(inner, outer), Math.max(inner, outer));
            }
            inner = outer;
        }
        return inner;
    }

    /** An empty cell would put a tetrachoric correlation at 1 or -1, so it gets half a judge; the margins are kept. */
    private static double[][] withoutEmptyCell(double[][] table) {
        double shift =
                Math.min(table[0][0], table[1][1]) == 0 ? 0.5 : Math.min(table[0][1], table[1][0]) == 0 ? -0.5 : 0;
        return new double[][] {{table[0][0] + shift, table[0][1] - shift}, {table[1][0] - shift, table[1][1] + shift}};
    }

    private double[][][] partials(int a, int b, double[][] table, double rho) {
        double[][][] partials = new double[grades][grades][5];
        for (int g = 0; g < grades; g++) {
            for (int h = 0; h < grades; h++) {
                if (table[g][h] > 0) {
                    BivariateNormal.logRectangle(
                            new double[] {cuts[a][g], cuts[a][g + 1], cuts[b][h], cuts[b][h + 1]}, rho, partials[g][h]);
                }
            }
        }
        return partials;
    }

    private boolean varies(int item) {
        return Arrays.stream(cuts[item]).anyMatch(Double::isFinite);
    }

    private double count(IntPredicate judges) {
        return IntStream.range(0, weights.length)
                .filter(judges)
                .mapToDouble(s -> weights[s])
                .sum();
    }
}
