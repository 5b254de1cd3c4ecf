package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Variates;
import dev.pairworth.model.IdealPoints;
import dev.pairworth.model.Model;
import dev.pairworth.model.Prior;
import dev.pairworth.node.Designs;
import dev.pairworth.node.ideal.JudgePoints;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Scale;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdealPointsTest {
    private static final Model MODEL = Pairworth.preset("ideal-point");

    private static Design design(int dimensions) {
        Model model = MODEL.with(new IdealPoints("ideal", dimensions, 1.5, Prior.halfNormal(1)));
        Comparisons schedule = new Plan(Plan.numbered("o", 5), Plan.numbered("j", 4), 6, false).schedule(1);
        return Designs.of(
                model, Pairworth.simulate(model, schedule, Map.of(), 1).data());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aLeadIsTheGapBetweenSquaredDistancesInAnyOrientation(int d) {
        Design design = design(d);
        Variates random = Variates.seeded(d);
        double[] state = design.drawPrior(random);
        JudgePoints map = design.blocks(JudgePoints.class).get(0);
        Alignment alignment = new Alignment(design);
        alignment.learn(List.of(design.drawPrior(random)));
        Rows rows = design.rows();
        double[] leads = new double[rows.size()];
        design.predict(alignment.aligned(state), leads);
        for (int r = 0; r < leads.length; r++) {
            double expected = 0;
            for (int k = 0; k < d; k++) {
                double judge = state[map.centre().offset() + k] + state[map.offset() + rows.judge()[r] * d + k];
                expected += Math.pow(state[map.objects().offset() + rows.second()[r] * d + k] - judge, 2)
                        - Math.pow(state[map.objects().offset() + rows.first()[r] * d + k] - judge, 2);
            }
            assertThat(leads[r]).isCloseTo(expected, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theGradientIsRightInOtherDimensions(int d) {
        LogPosterior posterior = new LogPosterior(design(d));
        double[] point = posterior.start(Variates.seeded(d));
        double[] gradient = new double[point.length];
        double[] unused = new double[point.length];
        posterior.evaluate(point, gradient);
        for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += 1e-5;
            double above = posterior.evaluate(moved, unused);
            moved[i] -= 2e-5;
            double slope = (above - posterior.evaluate(moved, unused)) / 2e-5;
            assertThat(gradient[i]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    /**
     * The references are from importance sampling in NumPy, with the judges summed on a grid. The limits are about four
     * Monte Carlo errors. A quarter of the starts end in a poor map, whose sd is 0.25.
     */
    @Test
    @Tag("long")
    void thePosteriorIsThatOfAnotherSamplerAndPoorMapsAreDropped() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/universities.csv")),
                MODEL,
                FitOptions.defaults().withWarmup(200).withDraws(120));
        assertThat(fit.remarks().notices()).anyMatch(text -> text.contains("fits clearly worse"));
        assertThat(fit.parameter("ideal.sd").estimate()).isCloseTo(0.403, within(0.02));
        assertThat(fit.parameter("worth[Paris]").estimate()).isCloseTo(0.300, within(0.045));
        assertThat(fit.parameter("worth[London]").estimate()).isCloseTo(0.728, within(0.025));
        assertThat(fit.parameter("ideal.cov[Barcelona,Milan]").estimate()).isCloseTo(0.285, within(0.025));
    }

    @Test
    void theCorrelationScaleIsRefused() {
        assertThatThrownBy(() -> Pairworth.fit(
                        design(2).data(), MODEL, FitOptions.defaults().withScale(Scale.CORRELATION)))
                .hasMessageContaining("cannot rescale");
    }
}
