package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.fitting.Refit;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class CavityScoresTest {
    /** The sample that the cavities replace is off by about 60, and the fitted scores by about 1,400. */
    @Test
    void aLargeFileScoresAsIfEveryRowWereImportanceSampled() {
        Variates random = Variates.seeded(2);
        double[] worths = DoubleStream.generate(random::normal).limit(1500).toArray();
        Comparisons.Builder games = Comparisons.builder(List.of());
        for (int game = 0; game < 70_000; game++) {
            int a = random.below(worths.length);
            int b = (a + 1 + random.below(worths.length - 1)) % worths.length;
            games.add(Comparison.of("p" + a, "p" + b, 0.6 * (worths[a] - worths[b]) > random.normal() ? 1 : -1));
        }
        Fit fit = Pairworth.fit(
                games.build(),
                Pairworth.preset("tournament"),
                FitOptions.defaults().withChains(1).withDraws(400));
        Design design = BoundDesigns.of(fit);
        CrossValidator validator = new CrossValidator(fit, design, new Refit(fit), 1, Workers.all());
        Pointwise scores =
                CrossValidator.scorer(LeaveOut.AUTO, List.of(validator)).apply(validator);
        CrossValidation own = scores.summary();
        CrossValidation all =
                Pointwise.ofComparisons(design, fit.states(), 1, Workers.all()).summary();
        assertThat(scores.scored()).isEqualTo(70_000);
        assertThat(own.elpd()).isCloseTo(all.elpd(), within(12.0));
        assertThat(own.se()).isCloseTo(all.se(), within(0.01 * all.se()));
        assertThat(own.waicElpd()).isCloseTo(all.waicElpd(), within(12.0));
        assertThat(own.effectiveParameters())
                .isCloseTo(all.effectiveParameters(), within(0.06 * all.effectiveParameters()));
        assertThat(own.largestK()).isBetween(0.0, all.largestK());
        assertThat(validator.remarks(scores).notices().toString())
                .contains("correct the scores of the rest")
                .doesNotContain("scaled");
    }
}
