package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Predictive checks of more rows than can be drawn again hundreds of times. */
@Tag("long")
class SampledChecksTest {
    @Tag("statistical")
    @Test
    void theyTakeASampleOfPairsAndSaySo() {
        Variates random = Variates.seeded(1);
        Comparisons.Builder builder = Comparisons.builder(List.of());
        for (int i = 0; i < 780; i++) {
            for (int j = 0; j < i; j++) {
                double latent = (i - j) / 400.0 + random.normal();
                builder.add(Comparison.of("o" + i, "o" + j, Math.abs(latent) < 0.3 ? 0 : (int) Math.signum(latent)));
            }
        }
        Comparisons data = builder.build();
        Fit fit = Pairworth.fit(
                data,
                Pairworth.preset("tournament"),
                FitOptions.defaults().withChains(2).withWarmup(60).withDraws(50));

        Checks checks = Pairworth.check(fit);

        assertThat(checks.remarks().notices())
                .anyMatch(text -> text.matches(".*a sample of the pairs, with (199|200),\\d{3} comparisons."));
        Checks.Predictive ties = checks.predictive().stream()
                .filter(each -> each.feature() == Checks.Feature.TIES)
                .findFirst()
                .orElseThrow();
        double share = IntStream.range(0, data.size())
                        .filter(r -> data.outcome(r) == 0)
                        .count()
                / data.total();
        assertThat(ties.observed()).isCloseTo(share, within(0.003));
        assertThat(ties.replicated().value()).isCloseTo(share, within(0.003));
    }
}
