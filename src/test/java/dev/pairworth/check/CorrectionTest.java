package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.math.Variates;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CorrectionTest {
    /**
     * The true log-likelihood is 1.2 times the approximate one, plus 0.1 times the information, plus noise of sd 0.15.
     */
    @Test
    void aLeaveOneOutScoreHasNoBiasFromAnErrorThatVariesWithTheState() {
        Variates random = Variates.seeded(1);
        List<Correction.Trial> trials = Stream.generate(() -> {
                    double information = random.normal();
                    double value = 0.5 * random.normal();
                    double ratio = Math.exp(0.2 * value + 0.1 * information + 0.15 * random.normal());
                    return new Correction.Trial(
                            information,
                            value,
                            ratio * (1 + 0.2 * random.normal()),
                            ratio * (1 + 0.2 * random.normal()));
                })
                .limit(40_000)
                .toList();
        Correction correction = new Correction(trials);

        Psis score = Psis.of(
                        trials.stream()
                                .mapToDouble(t -> t.logValue() + correction.at(t.information(), t.logValue()))
                                .toArray(),
                        1)
                .scattered(correction.scatter());

        // For a normal log-likelihood the logs of the harmonic and the plain mean lie half its variance from its mean.
        double variance = 0.6 * 0.6 + 0.1 * 0.1 + 0.15 * 0.15;
        assertThat(correction.scatter()).isCloseTo(0.15 * 0.15, within(0.003));
        assertThat(score.elpd()).isCloseTo(-variance / 2, within(0.01));
        assertThat(score.fitted()).isCloseTo(variance / 2, within(0.01));
    }
}
