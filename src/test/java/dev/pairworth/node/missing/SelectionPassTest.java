package dev.pairworth.node.missing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Ties;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.RowPass;
import dev.pairworth.math.Variates;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.FiniteDifferences;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionPassTest {
    /**
     * Maxima of the selection model under Davidson's ties, by direct enumeration. Only Paris against Milan can be
     * skipped.
     */
    @ParameterizedTest
    @CsvSource({"-0.8457, 0, -4149.5547", "-0.7988, -0.2385, -4149.2559"})
    void theUniversitiesHaveTheReferenceLikelihood(double alpha, double beta, double expected) {
        Design design = Designs.of(
                Pairworth.preset("davidson").with(new MissingAnswers("skip", Map.of(), 1)),
                Pairworth.read(Path.of("data/universities.csv")).withTies(Ties.MODEL));
        SelectionBlock block = design.blocks(SelectionBlock.class).get(0);
        List<String> objects = design.data().objects();
        double[] state = new double[design.stateSize()];
        Propensities pairs = block.propensities().get(0);
        Arrays.fill(state, pairs.offset(), pairs.offset() + pairs.size(), -40);
        IntStream.range(0, design.rows().size())
                .filter(row -> block.skipped()[row] > 0)
                .forEach(row -> state[pairs.offset() + pairs.ofRow()[row]] = alpha);
        state[block.coefficients().offset() + Coefficients.WITHHELD + objects.indexOf("Paris")] = 2 * beta;
        int[] free = IntStream.concat(
                        IntStream.of(0),
                        IntStream.range(0, 6).map(i -> design.effects().get(0).offset() + i))
                .toArray();
        RowPass pass = block.pass(design, 1);

        // The worths and the tie's weight are found by plain ascent.
        double value = 0;
        for (int step = 0; step < 300; step++) {
            double[] gradient = new double[state.length];
            value = pass.evaluate(state, gradient);
            Arrays.stream(free).forEach(slot -> state[slot] += gradient[slot] / 1000);
        }

        assertThat(value).isCloseTo(expected, within(2e-4));
    }

    private static Design graded() {
        Model model = Pairworth.preset("missing-answers");
        Comparisons schedule = new Plan(Plan.numbered("o", 4), Plan.numbered("j", 6), 12, true)
                .schedule(1)
                .asDesign(Grades.of(5));
        return Designs.of(
                model,
                Pairworth.simulate(model, schedule, Map.of("skip.base", -0.5), 1)
                        .data());
    }

    @Test
    void theGradientIsThatOfTheDensity() {
        Design design = graded();
        assertThat(design.data().unanswered().orElseThrow().total()).isGreaterThan(10);
        LogPosterior posterior = new LogPosterior(design);
        double[] point = posterior.start(Variates.seeded(1));
        double[] gradient = new double[point.length];
        posterior.evaluate(point, gradient);
        for (int i = 0; i < point.length; i++) {

            assertThat(gradient[i]).isCloseTo(FiniteDifferences.derivative(posterior, point, i), within(1e-5));
        }
    }

    @Test
    void propensitiesCanBeResumedFromTheirValues() {
        Design design = graded();
        LogPosterior posterior = new LogPosterior(design);
        double[] point = posterior.start(Variates.seeded(1));
        double[] found = posterior.point(posterior.state(point).clone()).orElseThrow();
        int end = posterior.start(design.effects().get(0));

        assertThat(Arrays.copyOf(found, end)).containsExactly(Arrays.copyOf(point, end), within(1e-9));
    }
}
