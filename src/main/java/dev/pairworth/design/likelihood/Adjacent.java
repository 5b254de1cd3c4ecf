package dev.pairworth.design.likelihood;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adjacent categories. A grade's probability is proportional to exp(score * lead + its log weight). Scores run evenly
 * from -1/2 to 1/2, so that the lead is the log odds of the two extremes, as in Bradley-Terry. Log weights are
 * symmetric, and zero at the extremes. The threshold channel adds to them, most in the middle. See Agresti (1992); with
 * ties and no other grades it is the model of Davidson (1970).
 */
public record Adjacent(Grades grades, NormalBlock parameters) implements Likelihood {
    static List<String> names(Grades grades) {
        return IntStream.range(grades.ties() ? 0 : 1, grades.strongest())
                .mapToObj(strength -> strength == 0 ? "log_tie" : "log_grade[" + strength + "]")
                .toList();
    }

    @Override
    public double information() {
        return 0.2;
    }

    @Override
    public double logProbability(double[] state, double outcome, double[] point) {
        double lead = lead(point);
        return logWeight(state, grades.index((int) outcome), lead, point[1]) - logTotal(state, lead, point[1]);
    }

    @Override
    public double logProbability(
            double[] state, double outcome, double[] point, double[] byPoint, double weight, double[] gradient) {
        double lead = lead(point);
        double logTotal = logTotal(state, lead, point[1]);
        int observed = grades.index((int) outcome);
        double byLead = 0;
        byPoint[1] = 0;
        for (int grade = 0; grade < grades.count(); grade++) {
            double residual =
                    (grade == observed ? 1 : 0) - Math.exp(logWeight(state, grade, lead, point[1]) - logTotal);
            byLead += residual * score(grade);
            byPoint[1] += residual * (1 - 2 * Math.abs(score(grade)));
            if (slot(grade) >= 0) {
                gradient[slot(grade)] += weight * residual;
            }
        }
        byPoint[0] = point[2] == 0 ? byLead : byLead * Math.exp(-point[2]);
        byPoint[2] = -byLead * lead;
        return logWeight(state, observed, lead, point[1]) - logTotal;
    }

    @Override
    public void start(Rows rows, double[] values) {
        Arrays.fill(values, 0, parameters.size(), 0);
    }

    @Override
    public void absorbThreshold(double[] state, double value) {
        for (int grade = grades.count() / 2; grade < grades.count(); grade++) {
            if (slot(grade) >= 0) {
                state[slot(grade)] += value * (1 - 2 * Math.abs(score(grade)));
            }
        }
    }

    @Override
    public double draw(double[] state, double[] point, Variates random) {
        double left = random.uniform();
        for (int grade = 0; grade < grades.count() - 1; grade++) {
            left -= Math.exp(logProbability(state, grades.outcome(grade), point));
            if (left < 0) {
                return grades.outcome(grade);
            }
        }
        return grades.strongest();
    }

    private static double lead(double[] point) {
        return point[2] == 0 ? point[0] : point[0] * Math.exp(-point[2]);
    }

    private double score(int grade) {
        return grade / (grades.count() - 1.0) - 0.5;
    }

    /** The place of a grade's log weight, or -1 at the extremes. */
    private int slot(int grade) {
        int strength = Math.abs(grades.outcome(grade));
        return strength == grades.strongest() ? -1 : strength - (grades.ties() ? 0 : 1);
    }

    private double logWeight(double[] state, int grade, double lead, double shift) {
        return score(grade) * lead
                + (slot(grade) < 0 ? 0 : state[slot(grade)] + shift * (1 - 2 * Math.abs(score(grade))));
    }

    private double logTotal(double[] state, double lead, double shift) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int grade = 0; grade < grades.count(); grade++) {
            largest = Math.max(largest, logWeight(state, grade, lead, shift));
        }
        double sum = 0;
        for (int grade = 0; grade < grades.count(); grade++) {
            sum += Math.exp(logWeight(state, grade, lead, shift) - largest);
        }
        return largest + Math.log(sum);
    }
}
