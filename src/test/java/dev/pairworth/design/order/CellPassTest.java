package dev.pairworth.design.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.design.Design;
import dev.pairworth.testing.LargeDesigns;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class CellPassTest {
    /** Some 20,000 terms add up to about 100,000, where one rounding is about 1e-11. */
    private static final double ROUNDING = 1e-7;

    private static final String WORTHS =
            "likelihood: {link: logit}\nnodes: {worth: {over: object, sd: 1}}\npredictor: [worth]";

    @ParameterizedTest
    @ValueSource(strings = {"link: logit", "family: maxdiff", "family: best-then-worst"})
    void slicesWithTastesAreTheSumOnAnyThreads(String likelihood) {
        String yaml = "likelihood: {" + likelihood + "}\nnodes: {worth: {over: object, sd: 1},"
                + " taste: {over: [judge, object], covariance: independent, sd: 0.3}}\npredictor: [worth, taste]";
        assertSliced(LargeDesigns.orders(yaml, 60, 23_000, new int[] {1, 3, 1}, new int[] {1, 3}), 3);
    }

    @Test
    void slicesWithSharedPlacesAreTheSumOnAnyThreads() {
        assertSliced(LargeDesigns.orders(WORTHS, 60, 16_000, new int[] {1, 1, 1, 1, 1}, new int[] {2, 1, 3, 1}), 3);
    }

    @Test
    void slicesThatWouldRepeatManyCellsAreNotCut() {
        assertSliced(LargeDesigns.orders(WORTHS, 3_000, 20_000, new int[] {1, 1, 1, 1, 1}), 1);
    }

    @Test
    void smallDataAreOneSlice() {
        assertSliced(LargeDesigns.orders(WORTHS, 60, 12_499, new int[] {1, 1, 1, 1, 1}), 1);
    }

    private static void assertSliced(Design design, int slices) {
        CellPass pass =
                (CellPass) CellPass.of(design, design.orders().orElseThrow(), 2).orElseThrow();
        assertThat(pass.slices().count()).isEqualTo(slices);
        LargeDesigns.assertIsTheSum(design, pass, ROUNDING);
        LargeDesigns.assertSameOnAnyThreads(design);
    }
}
