package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Checks;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.ejml.data.DMatrixRMaj;

/**
 * The statistic M2 = e' (V^-1 - V^-1 D (D' V^-1 D)^-1 D' V^-1) e. Here e are the residuals of the one-way and two-way
 * margins, V is their covariance under the model, and D are the margins' derivatives by the parameters. It holds at any
 * root-n-consistent estimate. V has terms up to the fourth order, and Maydeu-Olivares and Joe (2005, 2006) compute it;
 * here it comes from simulated judges.
 */
final class M2Test {
    private static final int MAX_MARGINS = 1600;
    private static final int FEWEST_JUDGES = 20;
    private static final int SURVEYS = 500;

    /** Simulated judges for each margin. Inverting their covariance makes M2 too large by one part in this many. */
    private static final int JUDGES_PER_MARGIN = 400;

    /** One grade of an item, with one grade of another; or with itself for a one-way margin. */
    private record Margin(int a, int gradeA, int b, int gradeB) {}

    private final Design design;
    private final Survey survey;
    private final int[][] answers;
    private final List<Margin> margins = new ArrayList<>();

    /** A bit for each judge who answered a margin's items, by margin. */
    private final List<long[]> answered = new ArrayList<>();

    private M2Test(Design design) {
        this.design = design;
        survey = new Survey(design);
        answers = survey.answers();
        long[][][] given = bits(answers);
        for (int a = 0; a < survey.items(); a++) {
            for (int b = 0; b <= a; b++) {
                long[] both = and(given[a][survey.grades()], given[b][survey.grades()]);
                for (int k = 0;
                        k < (survey.grades() - 1) * (a == b ? 1 : survey.grades() - 1) && common(both, both) > 0;
                        k++) {
                    int grade = k % (survey.grades() - 1);
                    margins.add(new Margin(a, grade, b, a == b ? grade : k / (survey.grades() - 1)));
                    answered.add(both);
                }
            }
        }
    }

    /** Why the test does not apply, if it does not. */
    static Optional<String> obstacle(Design design, double[] state) {
        Comparisons data = design.data();
        if (data.judges().size() < FEWEST_JUDGES) {
            return Optional.of("at least " + FEWEST_JUDGES + " judges");
        }
        if (design.likelihood().isContinuous() || !design.rows().hasWholeCounts() || design.variesInTime()) {
            return Optional.of("grades that are counted whole, and worths that do not change");
        }
        if (!design.observationModel().isIndependent()) {
            return Optional.of("a model without patterns, overdispersion or missing answers");
        }
        if (design.effects().stream().anyMatch(Effect::isSharedRandomEffect)) {
            return Optional.of("a model without random effects of pairs or other groups");
        }
        double cells = new PairIndex(data, false).size() * (data.grades().count() - 1.0);
        if (cells + cells * (cells - data.grades().count() + 1) / 2 > MAX_MARGINS) {
            return Optional.of(
                    "at most " + Words.count(MAX_MARGINS, "margin") + ", as 8 objects with ties or 11 without have");
        }
        if (new PairIndex(data, true).size() != data.total() || data.size() != data.total()) {
            return Optional.of("each judge to answer a pair at most once");
        }
        if (design.hasJudgeEffects() && !design.isLatentNormal()) {
            return Optional.of(
                    "the probit link for judge effects, no latent classes, and thresholds that do not vary by judge");
        }
        return new Survey(design).isUniform(state)
                ? Optional.empty()
                : Optional.of(
                        "every judge to meet a pair on the same terms, without covariates of judges or comparisons");
    }

    /** Empty if the margins leave no degrees of freedom, or are too sparse to have a covariance. */
    static Optional<Checks.M2> of(Design design, double[] state, long seed) {
        return new M2Test(design).run(state, Variates.seeded(seed));
    }

    private Optional<Checks.M2> run(double[] state, Variates random) {
        Survey.Normals normals = survey.at(state);
        double[] expected = probabilities(normals);
        int[][] crowd = Stream.generate(() -> normals.draw(random))
                .limit((long) JUDGES_PER_MARGIN * Math.max(100, margins.size()))
                .toArray(int[][]::new);
        Cholesky root = new Cholesky(margins.size());
        if (!root.tryFactor(covariance(crowd))) {
            return Optional.empty();
        }
        List<double[]> absorbed = absorbed(state, root);
        int degrees = margins.size() - absorbed.size();
        if (degrees < 1) {
            return Optional.empty();
        }
        double statistic = statistic(answers, expected, root, absorbed);
        long above = IntStream.range(0, SURVEYS)
                .filter(survey -> {
                    Workers.heedInterruption();
                    int[][] again = Stream.generate(() -> crowd[random.below(crowd.length)])
                            .limit(answers.length)
                            .toArray(int[][]::new);
                    return statistic(again, expected, root, absorbed) >= statistic;
                })
                .count();
        return Optional.of(new Checks.M2(
                statistic,
                degrees,
                RegularizedGamma.Q.value(degrees / 2.0, statistic / 2),
                (above + 1.0) / (SURVEYS + 1)));
    }

    private double statistic(int[][] given, double[] expected, Cholesky root, List<double[]> absorbed) {
        List<long[]> hits = hits(given);
        double[] residuals = new double[expected.length];
        Arrays.setAll(
                residuals,
                m -> common(hits.get(m), answered.get(m)) / common(answered.get(m), answered.get(m)) - expected[m]);
        root.solveLower(residuals);
        remove(residuals, absorbed);
        return Vectors.dot(residuals, residuals);
    }

    /** Two margins' residuals covary through the judges who answered the items of both. */
    private DMatrixRMaj covariance(int[][] crowd) {
        List<long[]> hits = hits(crowd);
        double[] means = hits.stream()
                .mapToDouble(bits -> common(bits, bits) / crowd.length)
                .toArray();
        double[] judges =
                answered.stream().mapToDouble(bits -> common(bits, bits)).toArray();
        DMatrixRMaj covariance = new DMatrixRMaj(means.length, means.length);
        for (int m = 0; m < means.length; m++) {
            for (int n = 0; n <= m; n++) {
                double each = common(hits.get(m), hits.get(n)) / crowd.length - means[m] * means[n];
                covariance.set(m, n, each * common(answered.get(m), answered.get(n)) / (judges[m] * judges[n]));
                covariance.set(n, m, covariance.get(m, n));
            }
        }
        return covariance;
    }

    /** An orthonormal basis of the directions in which the parameters can move the whitened margins. */
    private List<double[]> absorbed(double[] state, Cholesky root) {
        List<double[]> basis = new ArrayList<>();
        for (Block block : design.blocks()) {
            for (int slot = block.offset();
                    slot < block.offset() + block.size() && !(block instanceof Effect effect && effect.perJudge());
                    slot++) {
                double step = 1e-5 * (0.01 + Math.abs(state[slot]));
                double[] moved = state.clone();
                moved[slot] += step;
                double[] jacobianColumn = probabilities(survey.at(moved));
                moved[slot] -= 2 * step;
                Vectors.addScaled(jacobianColumn, -1, probabilities(survey.at(moved)));
                root.solveLower(jacobianColumn);
                double whole = Math.sqrt(Vectors.dot(jacobianColumn, jacobianColumn));
                remove(jacobianColumn, basis);
                double own = Math.sqrt(Vectors.dot(jacobianColumn, jacobianColumn));
                if (own > 1e-4 * whole + 1e-11) {
                    Vectors.scale(jacobianColumn, 0, jacobianColumn.length, 1 / own);
                    basis.add(jacobianColumn);
                }
            }
        }
        return basis;
    }

    private static void remove(double[] vector, List<double[]> orthonormal) {
        orthonormal.forEach(axis -> Vectors.addScaled(vector, -Vectors.dot(axis, vector), axis));
    }

    private double[] probabilities(Survey.Normals normals) {
        return margins.stream()
                .mapToDouble(m -> m.a() == m.b()
                        ? normals.margin(m.a(), m.gradeA())
                        : normals.margin(m.a(), m.gradeA(), m.b(), m.gradeB()))
                .toArray();
    }

    /** A bit for each judge whose answers fall in a margin, by margin. */
    private List<long[]> hits(int[][] given) {
        long[][][] bits = bits(given);
        return margins.stream()
                .map(m -> and(bits[m.a()][m.gradeA()], bits[m.b()][m.gradeB()]))
                .toList();
    }

    /** A bit for each judge who gave a grade, by item and grade. After the last grade come those who gave any. */
    private long[][][] bits(int[][] given) {
        long[][][] bits = new long[survey.items()][survey.grades() + 1][(given.length + 63) / 64];
        for (int s = 0; s < given.length; s++) {
            for (int item = 0; item < bits.length; item++) {
                if (given[s][item] >= 0) {
                    bits[item][given[s][item]][s / 64] |= 1L << (s % 64);
                    bits[item][survey.grades()][s / 64] |= 1L << (s % 64);
                }
            }
        }
        return bits;
    }

    private static long[] and(long[] a, long[] b) {
        long[] both = new long[a.length];
        Arrays.setAll(both, w -> a[w] & b[w]);
        return both;
    }

    private static double common(long[] a, long[] b) {
        int count = 0;
        for (int w = 0; w < a.length; w++) {
            count += Long.bitCount(a[w] & b[w]);
        }
        return count;
    }
}
