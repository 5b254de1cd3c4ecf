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
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        Predictors slopes = Predictors.of(design);
        double[] expected = new double[state.length];
        double sum = design.likelihood().logLikelihood(design.rows(), predictors, state, slopes, expected);
        design.effects().forEach(effect -> effect.pullBack(slopes.mean(), state, expected));

        double[] gradient = new double[state.length];
        double value = design.likelihood().fastPass(design).orElseThrow().evaluate(state, gradient);

        assertThat(value).isCloseTo(sum, within(1e-7));
        assertThat(gradient).containsExactly(expected, within(1e-5));
    }
}
