package dev.pairworth.node.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.node.Designs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a list of all patterns of four objects with ties, for judges of two kinds who skip pairs. */
class PatternScorerTest {
    private static final List<String> OBJECTS = List.of("A", "B", "C", "D");
    private static final int[][] PAIRS = {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}};
    private static final int SKIP = 9;
    private static final int[][] ANSWERS = {
        {1, 0, -1, 1, 1, 0}, {-1, SKIP, 1, 0, 1, 1}, {SKIP, 1, SKIP, -1, 0, SKIP}, {SKIP, SKIP, SKIP, SKIP, -1, 1}
    };
    private static final List<int[]> PATTERNS = IntStream.range(0, 729)
            .mapToObj(code -> IntStream.range(0, 6)
                    .map(c -> code / (int) Math.pow(3, c) % 3 - 1)
                    .toArray())
            .toList();

    private final Design design = design();
    private final PatternBlock block = design.blocks(PatternBlock.class).get(0);
    private final double[] state = DoubleStream.generate(Variates.seeded(1)::normal)
            .limit(design.stateSize())
            .map(value -> 0.4 * value)
            .toArray();

    private static Design design() {
        Comparisons.Builder rows = Comparisons.builder(List.of());
        Table.Builder judges = Table.builder("judges", List.of("old"));
        for (int s = 0; s < ANSWERS.length; s++) {
            judges.add("j" + s, s % 2);
            for (int c = 0; c < 6; c++) {
                int turn = (s + c) % 2;
                if (ANSWERS[s][c] != SKIP) {
                    rows.add(Comparison.of(
                                    OBJECTS.get(PAIRS[c][turn]),
                                    OBJECTS.get(PAIRS[c][1 - turn]),
                                    (1 - 2 * turn) * ANSWERS[s][c])
                            .by("j" + s));
                }
            }
        }
        return Designs.of(
                Pairworth.preset("pattern").with(new Node.Coefficients("beta", List.of("old:object=B"), Sd.of(1))),
                rows.build().withJudges(judges.build()));
    }

    private double value(String name) {
        return design.blocks().stream()
                .flatMap(each -> each.reported().entrySet().stream())
                .filter(each -> each.getKey().startsWith(name))
                .mapToDouble(each -> state[each.getValue()])
                .findFirst()
                .orElseThrow();
    }

    private double[] weights(int judge) {
        double[] worths = Arrays.copyOfRange(state, worthOffset(), worthOffset() + 4);
        worths[1] += judge % 2 * value("beta");
        return PATTERNS.stream()
                .mapToDouble(pattern -> Math.exp(exponent(pattern, worths)))
                .toArray();
    }

    private int worthOffset() {
        return design.effects().stream()
                .filter(effect -> effect.name().equals("worth"))
                .findFirst()
                .orElseThrow()
                .offset();
    }

    private double exponent(int[] pattern, double[] worths) {
        int[][] y = new int[4][4];
        double sum = 0;
        for (int c = 0; c < 6; c++) {
            y[PAIRS[c][0]][PAIRS[c][1]] = pattern[c];
            y[PAIRS[c][1]][PAIRS[c][0]] = -pattern[c];
            sum += pattern[c] == 0 ? value("log_tie") : pattern[c] * (worths[PAIRS[c][0]] - worths[PAIRS[c][1]]) / 2;
        }
        for (int i = 0; i < 4; i++) {
            for (int[] rivals : PAIRS) {
                int product = y[i][rivals[0]] * y[i][rivals[1]];
                sum += product == 0
                        ? 0
                        : product
                                * value("theta[" + OBJECTS.get(i) + "," + OBJECTS.get(rivals[0]) + ","
                                        + OBJECTS.get(rivals[1]));
            }
        }
        return sum;
    }

    private static double chance(double[] weights, int[] answers) {
        return IntStream.range(0, weights.length)
                        .filter(p -> IntStream.range(0, 6)
                                .allMatch(c -> answers[c] == SKIP || answers[c] == PATTERNS.get(p)[c]))
                        .mapToDouble(p -> weights[p])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    private static int[] with(int[] answers, int pair, int answer) {
        int[] changed = answers.clone();
        changed[pair] = answer;
        return changed;
    }

    @Test
    void probabilitiesMatchTheList() {
        UnitLikelihood.GradientScorer exact = block.scorer(design);
        UnitLikelihood.GradientScorer pseudo = block.pseudoScorer();
        exact.set(state);
        pseudo.set(state);
        Comparisons data = design.data();
        double[][] weights = {weights(0), weights(1)};
        double[] conditionals = new double[ANSWERS.length];
        for (int r = 0; r < data.size(); r++) {
            int s = data.judge(r);
            int pair = Couples.pair(data.first(r), data.second(r));
            double joint = chance(weights[s % 2], ANSWERS[s]);
            double conditional = Math.log(joint / chance(weights[s % 2], with(ANSWERS[s], pair, SKIP)));
            double win = chance(
                    weights[s % 2],
                    with(
                            new int[] {SKIP, SKIP, SKIP, SKIP, SKIP, SKIP},
                            pair,
                            data.first(r) < data.second(r) ? 1 : -1));
            conditionals[s] += conditional;
            assertThat(exact.add(s, 0)).isCloseTo(Math.log(joint), within(1e-11));
            assertThat(exact.logConditional(r)).isCloseTo(conditional, within(1e-11));
            assertThat(pseudo.logConditional(r)).isCloseTo(conditional, within(1e-11));
            assertThat(exact.chances(r, new double[3])[2]).isCloseTo(win, within(1e-11));
            assertThat(pseudo.chances(r, new double[3])[2]).isCloseTo(win, within(0.02));
        }
        assertThat(IntStream.range(0, 4).mapToDouble(s -> pseudo.add(s, 0)).toArray())
                .containsExactly(conditionals, within(1e-11));
    }

    @Test
    void reweightedPatternsFollowAnotherState() {
        UnitLikelihood.GradientScorer exact = block.scorer(design);
        UnitLikelihood.GradientScorer pseudo = block.pseudoScorer();
        pseudo.set(state);
        double before = pseudo.chances(0, new double[3])[2];
        state[worthOffset()] += 0.8;
        exact.set(state);
        pseudo.set(state);
        assertThat(pseudo.chances(0, new double[3])).containsExactly(exact.chances(0, new double[3]), within(0.025));
        assertThat(Math.abs(pseudo.chances(0, new double[3])[2] - before)).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void slopesMatchDifferences(boolean exact) {
        UnitLikelihood.GradientScorer scorer = exact ? block.scorer(design) : block.pseudoScorer();
        double[] gradient = new double[state.length];
        sum(scorer, 0, 0);
        scorer.pullBack(gradient);
        for (int k = 0; k < state.length; k++) {
            assertThat(gradient[k]).isCloseTo((sum(scorer, k, 1e-5) - sum(scorer, k, -1e-5)) / 2e-5, within(1e-7));
        }
    }

    private double sum(UnitLikelihood.GradientScorer scorer, int slot, double shift) {
        double[] moved = state.clone();
        moved[slot] += shift;
        scorer.set(moved);
        return IntStream.range(0, 4)
                .mapToDouble(s -> (s + 1) * scorer.add(s, s + 1))
                .sum();
    }

    /** The first judge answers all pairs. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void drawnPatternsHaveTheirProbabilities(boolean exact) {
        UnitLikelihood.GradientScorer scorer = exact ? block.scorer(design) : block.pseudoScorer();
        scorer.set(state);
        Comparisons data = design.data();
        Variates random = Variates.seeded(2);
        long[] counts = new long[81];
        for (int d = 0; d < 5000; d++) {
            int[] code = {0};
            scorer.draw(random, (r, outcome, count) -> {
                int answer = data.first(r) < data.second(r) ? outcome : -outcome;
                code[0] += data.judge(r) > 0
                        ? 0
                        : (answer + 1) * (int) Math.pow(3, Couples.pair(data.first(r), data.second(r)));
            });
            counts[code[0] % 81]++;
        }
        double[] weights = weights(0);
        double[] expected = new double[81];
        IntStream.range(0, weights.length).forEach(p -> expected[p % 81] += weights[p]);
        assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(0.001);
    }

    /** Independent answers have a closed form at any size. */
    @Test
    void withoutDependenceSixObjectsWithTiesFollowDavidson() {
        Design six = Designs.of(Pairworth.preset("pattern"), Pairworth.read(Path.of("data/universities.csv")));
        UnitLikelihood joint = (UnitLikelihood) six.joint().orElseThrow();
        double[] values = six.drawPrior(Variates.seeded(3));
        Arrays.fill(values, joint.offset(), joint.offset() + joint.size(), 0);
        double[] ignored = new double[values.length];
        Predictors predictors = Predictors.of(six).set(six.effects(), values);
        assertThat(joint.pass(six, 1).evaluate(values, ignored))
                .isCloseTo(
                        six.likelihood().logLikelihood(six.rows(), predictors, values, Predictors.of(six), ignored),
                        within(1e-7));
        UnitLikelihood.GradientScorer scorer = joint.scorer(six);
        scorer.set(values);
        assertThat(scorer.chancesAt(0.7, new double[3]))
                .containsExactly(six.likelihood().chances(values, Channel.lead(0.7), new double[3]), within(1e-9));
    }
}
