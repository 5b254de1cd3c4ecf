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
import dev.pairworth.math.Normal;
import dev.pairworth.math.Workers;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Checks;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A champion meets each of 40 challengers once, and all worths are N(0, 9). The exact scores are then integrals. */
class RefittedScoresTest {
    private static final int WINS = 28;
    private static final int LOSSES = 12;
    private static final Fit FIT = Pairworth.fit(star(), Pairworth.preset("thurstone"), FitOptions.defaults());

    @Test
    void newFitsGiveTheExactScoreWhereImportanceSamplingIsTooHopeful() {
        double exact = WINS * Math.log(evidence(WINS, LOSSES) / evidence(WINS - 1, LOSSES))
                + LOSSES * Math.log(evidence(WINS, LOSSES) / evidence(WINS, LOSSES - 1));
        Pointwise plain = Pointwise.ofComparisons(BoundDesigns.of(FIT), FIT.states(), 1, Workers.all());
        Checks checks = Pairworth.check(FIT);
        CrossValidation mended = checks.crossValidation().orElseThrow();

        assertThat(plain.summary().elpd()).isGreaterThan(exact + 4);
        assertThat(mended.elpd()).isCloseTo(exact, within(1.0));
        assertThat(mended.unreliable()).isEmpty();
        assertThat(checks.remarks().notices())
                .anyMatch(text -> text.contains(plain.above(0.5).size() + " comparisons with a high Pareto k"));
    }

    @Test
    void fitsThatAreComparedAllGetNewFitsOrNoneDoes() {
        Design design = BoundDesigns.of(FIT);
        Refit refit = new Refit(FIT);
        CrossValidator quick = new CrossValidator(FIT, design, refit, 1, Workers.all());
        CrossValidator slow = new CrossValidator(FIT, design, refit::sample, 1, Workers.all());
        var scorer = CrossValidator.scorer(LeaveOut.AUTO, List.of(quick, slow));
        Pointwise scores = scorer.apply(quick);

        assertThat(scores.summary()).isEqualTo(scorer.apply(slow).summary());
        assertThat(quick.remarks(scores).notices()).anyMatch(text -> text.startsWith("Checked alone"));
    }

    @Test
    void oneComparisonOfSeveralEqualOnesIsLeftOut() {
        Comparisons data = Comparisons.of(List.of(Comparison.of("a", "b", 1).times(3), Comparison.of("b", "c", 1)));
        Design design = Designs.of(Pairworth.preset("thurstone"), data);

        assertThat(design.withoutOneOf(0).data().count(0)).isEqualTo(2);
        assertThat(design.withoutOneOf(1).data().total()).isEqualTo(3);
        assertThat(design.withoutOneOf(1).data().objects()).containsExactly("a", "b", "c");
    }

    private static Comparisons star() {
        return Comparisons.of(IntStream.range(0, WINS + LOSSES)
                .mapToObj(k -> Comparison.of("champion", "c" + k, k < WINS ? 1 : -1))
                .toList());
    }

    /** Given the champion's worth w, each game is won with the chance Phi(w / sqrt(1 + 9)). */
    private static double evidence(int wins, int losses) {
        return IntStream.rangeClosed(-1500, 1500)
                .mapToDouble(step -> {
                    double chance = Normal.cdf(0.01 * step / Math.sqrt(10));
                    return Normal.density(0.01 * step / 3) * Math.pow(chance, wins) * Math.pow(1 - chance, losses);
                })
                .sum();
    }
}
