package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.testing.Graph;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JudgeScoresTest {
    /** The plain average of the likelihood over tastes drawn from their prior, at a state other than the central one. */
    @ParameterizedTest
    @EnumSource
    void aJudgesIntegralMatchesBruteForce(Graph graph) {
        Design design = Design.of(graph.model(), graph.data(3));
        Variates random = Variates.seeded(1);
        LogPosterior posterior = new LogPosterior(design);
        double[] free = posterior.start(random);
        Vectors.scale(free, 0, free.length, 0.5);
        double[] centre = posterior.state(free).clone();
        Arrays.setAll(free, i -> free[i] + 0.05 * random.normal());
        double[] state = posterior.state(free).clone();
        double[] scores =
                new JudgeScores(design, centre, 1, new Workers(1)).scorer().apply(state);
        Comparisons data = design.data();
        int count = design.hasJudgeEffects() ? 40_000 : 2;
        double[][] likelihoods = new double[scores.length][count];
        RowScores rows = new RowScores(design);
        for (int d = 0; d < count; d++) {
            design.effects().stream().filter(Effect::perJudge).forEach(effect -> effect.draw(state, random));
            rows.set(state);
            for (int r = 0; r < data.size(); r++) {
                likelihoods[data.judge(r)][d] += data.count(r) * rows.at(r);
            }
        }
        for (int s = 0; s < scores.length; s++) {
            double[] plain = Arrays.stream(likelihoods[s]).map(Math::exp).toArray();
            double error = Math.sqrt(Vectors.variance(plain) / count) / Vectors.mean(plain);
            assertThat(scores[s])
                    .isCloseTo(
                            Math.log(Vectors.mean(plain)),
                            within(5 * error + (design.hasJudgeEffects() ? 0.04 : 1e-9)));
        }
    }
}
