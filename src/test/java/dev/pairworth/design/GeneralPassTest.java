package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.LargeDesigns;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class GeneralPassTest {
    /** Some 80,000 terms add up to a few 100,000, where one rounding is about 3e-11. */
    private static final double ROUNDING = 1e-7;

    /** As for a tournament: the pass takes ties from a table, and the single rows do not. */
    private static final double TABULATED = 1e-5;

    private static final String WORTH = "worth: {over: object, sd: 1}";
    private static final String TASTES = "more: {over: [judge, object], covariance: independent, sd: 0.3}";
    private static final String BY_JUDGE = "more: {over: judge, sd: 0.3}";
    private static final String RELIABILITY = "more: {over: judge, scales: worth, sd: 0.3}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link: probit | 2 | " + TASTES + " | predictor",
                "link: logit | 5 | " + TASTES + " | predictor",
                "link: probit | 2 | " + RELIABILITY + " | predictor",
                "link: probit | 2 | more: {over: [judge, object], covariance: factor, factors: 1} | predictor",
                "link: probit | 5 | " + BY_JUDGE + " | threshold",
                "link: probit | 4 | " + BY_JUDGE + " | noise",
                "family: adjacent | 3 | " + BY_JUDGE + " | threshold",
                "family: margin, df: 4 | 2 | " + BY_JUDGE + " | noise"
            })
    void slicesOfPairsAreTheSumOnAnyThreads(String likelihood, int grades, String node, String channel) {
        boolean inLead = channel.equals("predictor");
        String yaml = "likelihood: {" + likelihood + "}\nnodes: {" + WORTH + ", home: {covariates: [home], sd: 1}, "
                + node + "}\npredictor: [worth, home" + (inLead ? ", more]" : "]\n" + channel + ": [more]");
        assertSliced(LargeDesigns.pairs(yaml, grades, 82_000), 3, inLead && grades > 2 ? TABULATED : ROUNDING);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"link: logit", "family: maxdiff", "family: best-then-worst"})
    void slicesOfOrdersAreTheSumOnAnyThreads(String likelihood) {
        String yaml = "likelihood: {" + likelihood + "}\nnodes: {" + WORTH + ", " + RELIABILITY
                + "}\npredictor: [worth, more]";
        assertSliced(LargeDesigns.orders(yaml, 20, 23_000, new int[] {1, 3, 1}, new int[] {1, 3}), 3, ROUNDING);
    }

    @Test
    void probitChoicesKeepTheirQuadratureApart() {
        String yaml = "likelihood: {link: probit}\nnodes: {" + WORTH + "}\npredictor: [worth]";
        assertSliced(LargeDesigns.orders(yaml, 60, 7_000, new int[] {1, 8}), 2, ROUNDING);
    }

    @Test
    void nestsGetTheSlopesOfAllSlices() {
        String yaml = "likelihood: {link: logit}\nnodes: {" + WORTH
                + ", nest: {nests: kind}}\npredictor: [worth]\nnoise: [nest]";
        assertSliced(LargeDesigns.orders(yaml, 60, 20_000, new int[] {1, 4}), 3, ROUNDING);
    }

    @Test
    void smallDataAreOneSlice() {
        Design design =
                LargeDesigns.pairs("nodes: {" + WORTH + ", " + TASTES + "}\npredictor: [worth, more]", 2, 49_999);
        assertThat(design.responses().sum(design, 8).slices().count()).isOne();
    }

    @Test
    void latentClassesAreOneSlice() {
        Design design = LargeDesigns.pairs("nodes: {class: {classes: 2, sd: 1}}\npredictor: [class]", 2, 60_000);
        assertThat(new Mixture(design, design.classes().orElseThrow()).slices().count())
                .isOne();
        LargeDesigns.assertSameOnAnyThreads(design);
    }

    private static void assertSliced(Design design, int slices, double tolerance) {
        LikelihoodSum sum = design.responses().sum(design, 2);
        assertThat(sum.slices().count()).isEqualTo(slices);
        LargeDesigns.assertIsTheSum(design, new GeneralPass(design, sum), tolerance);
        LargeDesigns.assertSameOnAnyThreads(design);
    }
}
