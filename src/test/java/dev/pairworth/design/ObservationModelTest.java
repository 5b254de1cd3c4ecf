package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Specimen;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The pass and the scores of a design must describe one distribution. */
class ObservationModelTest {

    /** The pass of missing answers has the skips too, and the scores only the answers. */
    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#allWithRankings")
    void theScoresAddUpToThePass(Specimen specimen) {
        Design design = Designs.of(specimen.model(), specimen.data(1));
        LogPosterior posterior = new LogPosterior(design);
        double[] state = posterior.state(posterior.start(Variates.seeded(2)));
        double pass = design.observationModel().pass(design, 1).evaluate(state, new double[state.length]);

        if (!design.blocks(Skipping.class).isEmpty()) {
            assertThat(pass).isLessThan(sumOfScores(design, state));
        } else {
            double sum = design.classes()
                    .map(classes -> mixed(design, classes, state))
                    .orElseGet(() -> sumOfScores(design, state));
            assertThat(pass).isCloseTo(sum, within(1e-6 * (1 + Math.abs(sum))));
        }
    }

    private static double sumOfScores(Design design, double[] state) {
        Comparisons data = design.data();
        RowScores scores = design.observationModel().scores(design);
        if (!design.frame().ages()) {
            return scores.sums(state, new Partition("all", List.of("all"), new int[data.size()]))[0];
        }
        scores.set(state);
        IntToDoubleFunction ageing = design.frame().ageing();
        return Arrays.stream(data.starts())
                .mapToDouble(r -> ageing.applyAsDouble(r) * data.observed(r) * scores.at(r))
                .sum();
    }

    /** Puts all judges into each class in turn, and mixes each judge's scores. */
    private static double mixed(Design design, LatentClasses effect, double[] state) {
        Partition judges = Partition.ofJudges(design.data());
        RowScores scores = design.observationModel().scores(design);
        double[] chances = new double[judges.size()];
        for (int c = 0; c < effect.classes(); c++) {
            double[] assigned = state.clone();
            for (int s = 0; s < chances.length; s++) {
                assigned[effect.offset() + s * effect.classes() + c] = 1;
            }
            double[] byJudge = scores.sums(assigned, judges);
            for (int s = 0; s < chances.length; s++) {
                chances[s] += effect.chances(state, s)[c] * Math.exp(byJudge[s]);
            }
        }
        return Arrays.stream(chances).map(Math::log).sum();
    }
}
