package dev.pairworth.check;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.NormalMixture;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Projection;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.BivariateNormal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Data in which judges answer the same items, each at most once, and a new judge's answers to them under a state. An
 * item is a pair, with the earlier object first. Its grades count from the worst for that object.
 */
final class Survey {
    private final Design design;
    private final PairIndex items;
    private final int grades;
    private final Projection projection;
    private final JudgeLoadings.SharedTerms sharedTerms;
    private final int[] rows;

    Survey(Design design) {
        this.design = design;
        Comparisons data = design.data();
        items = new PairIndex(data, false);
        grades = data.grades().count();
        Comparisons.Builder one = data.similar();
        for (int item = 0; item < items.size(); item++) {
            one.add(Comparison.of(
                            data.sides().get(items.earlier(item)), data.sides().get(items.later(item)), 1)
                    .by("\0"));
        }
        projection = new Projection(
                design, one.build().withObjects(data.objectTable()).withJudges(data.judgeTable()));
        sharedTerms = new JudgeLoadings.SharedTerms(projection.design());
        rows = projection.design().rows().rowOf();
    }

    int items() {
        return items.size();
    }

    int grades() {
        return grades;
    }

    /** Each judge's grade for each item, or -1. */
    int[][] answers() {
        Comparisons data = design.data();
        int[][] answers = new int[data.judges().size()][items.size()];
        Arrays.stream(answers).forEach(own -> Arrays.fill(own, -1));
        for (int r = 0; r < data.size(); r++) {
            answers[data.judge(r)][items.cellOf(r)] =
                    data.grades().index(data.first(r) < data.second(r) ? data.outcome(r) : -data.outcome(r));
        }
        return answers;
    }

    /** Whether every judge meets an item on the same terms, which covariates of judges or comparisons would break. */
    boolean isUniform(double[] state) {
        Predictors real = new JudgeLoadings.SharedTerms(design).set(state).shared();
        Normals normals = at(state);
        Comparisons data = design.data();
        return IntStream.range(0, data.size()).allMatch(r -> {
            double[] point = real.atDataRow(design.rows(), r, new double[Channel.COUNT]);
            point[0] *= data.first(r) < data.second(r) ? 1 : -1;
            Vectors.addScaled(point, -1, normals.points[items.cellOf(r)]);
            return Vectors.dot(point, point) < 1e-12;
        });
    }

    Normals at(double[] state) {
        return new Normals(projection.set(state).clone());
    }

    /** The items' latent values for a new judge. */
    final class Normals {
        private final double[] state;
        private final double[][] points = new double[items.size()][];

        /** The weights of the standard normals behind a judge's effects, by item. */
        private final double[][] loadings;

        private Normals(double[] state) {
            this.state = state;
            sharedTerms.set(state);
            JudgeLoadings layout = new JudgeLoadings(rows, sharedTerms);
            double[][] values = layout.values(sharedTerms);
            loadings = new double[points.length][layout.dimension()];
            for (int item = 0; item < points.length; item++) {
                points[item] = sharedTerms.shared().at(rows[item], new double[Channel.COUNT]);
                for (int e = 0; e < values[item].length; e++) {
                    loadings[item][layout.normals(item)[e]] += values[item][e];
                }
            }
        }

        double margin(int item, int grade) {
            double[] variance = Channel.lead(Vectors.dot(loadings[item], loadings[item]));
            Grades scale = design.data().grades();
            return NormalMixture.chances(design.likelihood(), state, points[item], variance)[
                    scale.strongest() + scale.outcome(grade)];
        }

        double margin(int a, int gradeA, int b, int gradeB) {
            double covariance = Vectors.dot(loadings[a], loadings[b]);
            if (covariance == 0) {
                return margin(a, gradeA) * margin(b, gradeB);
            }
            double[] bounds = {cut(a, gradeA - 1), cut(a, gradeA), cut(b, gradeB - 1), cut(b, gradeB)};
            return Math.exp(BivariateNormal.logRectangle(bounds, covariance / (sd(a) * sd(b))));
        }

        /** One judge's grades. */
        int[] draw(Variates random) {
            double[] u = new double[loadings[0].length];
            Arrays.setAll(u, k -> random.normal());
            int[] drawn = new int[points.length];
            double[] point = new double[Channel.COUNT];
            for (int item = 0; item < drawn.length; item++) {
                Vectors.copy(points[item], point);
                point[0] += Vectors.dot(loadings[item], u);
                drawn[item] =
                        design.data().grades().index((int) design.likelihood().draw(state, point, random));
            }
            return drawn;
        }

        private double sd(int item) {
            return Math.sqrt(
                    Math.exp(2 * points[item][Channel.NOISE.index()]) + Vectors.dot(loadings[item], loadings[item]));
        }

        /** Where a grade ends, in sds of the item's latent value from its mean. */
        private double cut(int item, int grade) {
            return (Cumulative.of(design).cut(state, grade) * Math.exp(points[item][Channel.THRESHOLD.index()])
                            - points[item][0])
                    / sd(item);
        }
    }
}
