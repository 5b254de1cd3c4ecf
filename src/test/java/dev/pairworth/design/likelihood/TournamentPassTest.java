package dev.pairworth.design.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.design.Design;
import dev.pairworth.design.Predictors;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Link;
import dev.pairworth.node.Designs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TournamentPassTest {
    /** Counts of five let ties be folded under the logit, and the large scale leaves the table. */
    @ParameterizedTest
    @CsvSource({
        "LOGIT, 3, 5, 1",
        "LOGIT, 3, 5, 30",
        "LOGIT, 3, 1, 1",
        "LOGIT, 5, 5, 1",
        "PROBIT, 3, 5, 1",
        "PROBIT, 2, 1, 30",
        "CAUCHIT, 4, 5, 1"
    })
    void itIsTheSumOverTheRows(Link link, int grades, int count, double scale) {
        Variates random = Variates.seeded(grades);
        Grades scheme = Grades.of(grades);
        Comparisons.Builder builder = Comparisons.builder(List.of("home"));
        for (int r = 0; r < 60; r++) {
            int first = random.below(6);
            builder.add(Comparison.of(
                            "o" + first, "o" + (first + 1 + random.below(5)) % 6, scheme.outcome(random.below(grades)))
                    .times(count)
                    .with("home", random.below(3) - 1));
        }
        Design design = Designs.of(Pairworth.preset("tournament").withLink(link), builder.build());
        double[] state = design.drawPrior(random);
        design.effects().forEach(effect -> effect.rescale(state, scale));
        assertIsTheSum(design, state, 1e-7);
    }

    @Test
    void slicesGiveTheSameNumbersOnAnyThreads() {
        Variates random = Variates.seeded(1);
        Comparisons.Builder builder = Comparisons.builder(List.of("home")).grades(Grades.of(3));
        for (int r = 0; r < 90_000; r++) {
            int first = random.below(900);
            builder.add(Comparison.of("o" + first, "o" + (first + 1 + random.below(899)) % 900, random.below(3) - 1)
                    .with("home", 1));
        }
        Design design = Designs.of(Pairworth.preset("tournament"), builder.build());
        double[] state = design.drawPrior(random);
        assertIsTheSum(design, state, 1e-5);
        double[] alone = new double[state.length];
        double[] shared = new double[state.length];
        assertThat(design.likelihood().fastPass(design, 2).orElseThrow().evaluate(state, shared))
                .isEqualTo(design.likelihood().fastPass(design, 1).orElseThrow().evaluate(state, alone));
        assertThat(shared).isEqualTo(alone);
    }

    private static void assertIsTheSum(Design design, double[] state, double tolerance) {
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        Predictors slopes = Predictors.of(design);
        double[] expected = new double[state.length];
        double sum = design.likelihood().logLikelihood(design.rows(), predictors, state, slopes, expected);
        design.effects().forEach(effect -> effect.pullBack(slopes.mean(), state, expected));

        double[] gradient = new double[state.length];
        double value = design.likelihood().fastPass(design, 1).orElseThrow().evaluate(state, gradient);

        assertThat(value).isCloseTo(sum, within(tolerance));
        assertThat(gradient).containsExactly(expected, within(1e-5));
    }
}
