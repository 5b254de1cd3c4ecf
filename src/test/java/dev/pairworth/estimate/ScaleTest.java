package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What maximum likelihood says of sds, where the data say little of them. */
class ScaleTest {
    private static final FitOptions ML = FitOptions.defaults().withMethod(Method.ML);

    @Test
    void judgesWhoNeverContradictThemselvesLeaveTheScaleOpen() {
        Variates random = Variates.seeded(1);
        List<Comparison> answers = new ArrayList<>();
        for (int s = 0; s < 50; s++) {
            double[] liking = IntStream.range(0, 4)
                    .mapToDouble(i -> random.normal() - 0.3 * i)
                    .toArray();
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < i; j++) {
                    answers.add(Comparison.of("o" + i, "o" + j, liking[i] > liking[j] ? 1 : -1)
                            .by("j" + s));
                }
            }
        }
        Fit fit = Pairworth.fit(Comparisons.of(answers), Pairworth.preset("thurstonian"), ML);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings()).anyMatch(text -> text.contains("three times as large"));
    }

    /** R's lm gives 9.58 on 21 degrees of freedom, and the chi-square interval is 7.37 to 13.69. */
    @Test
    void theErrorOfMarginsRestsOnTheResidualDegreesOfFreedom() {
        Parameter sd = Pairworth.fit(
                        Pairworth.read(Path.of("src/test/resources/numbers/margins.csv")),
                        Pairworth.readModel(Path.of("src/test/resources/numbers/margins.yaml")),
                        ML)
                .parameter("error_sd");
        assertThat(sd.sd()).isCloseTo(sd.estimate() / Math.sqrt(2 * 21), within(1e-5));
        assertThat(sd.lower()).isCloseTo(7.37, within(0.5));
        assertThat(sd.upper()).isCloseTo(13.69, within(0.5));
    }

    @Test
    void aColumnWithTwoValuesTakesNothingFromTheOtherClusters() {
        Variates random = Variates.seeded(1);
        List<Comparison> answers = new ArrayList<>();
        for (int prompt = 0; prompt < 30; prompt++) {
            double lead = random.normal();
            for (int k = 0; k < 10; k++) {
                Comparison answer = Comparison.of("A", "B", lead + random.normal() > 0 ? 1 : -1)
                        .with("prompt", "p" + prompt);
                answers.addAll(List.of(answer.with("turn", "early"), answer.with("turn", "late")));
            }
        }
        ToDoubleFunction<List<String>> se = columns -> Pairworth.fit(
                        Comparisons.of(answers), Pairworth.preset("thurstone"), ML.withClusters(columns))
                .parameter("worth[A]")
                .sd();
        assertThat(se.applyAsDouble(List.of("prompt", "turn")))
                .isGreaterThan(0.999 * se.applyAsDouble(List.of("prompt")));
    }
}
