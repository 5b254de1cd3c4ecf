package dev.pairworth.mcmc.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class ModeJumpTest {
    /**
     * The share is from a million importance draws over both modes and both labellings, with an error of 0.0006. That of 4,000
     * independent draws is 0.008, and without jumps it would be 0.1.
     */
    @Test
    void twoClassesOnTopmodelHaveBothModesInTheirShares() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/topmodel.csv")),
                Pairworth.preset("classes"),
                FitOptions.defaults().withDraws(1000));
        double[][] larger = fit.posterior().draws().get("class.worth[1,Hana]");
        double[][] smaller = fit.posterior().draws().get("class.worth[2,Hana]");

        assertThat(fit.converged()).isTrue();
        assertThat(IntStream.range(0, 4000)
                                .filter(d -> Math.min(larger[d / 1000][d % 1000], smaller[d / 1000][d % 1000]) < -0.5)
                                .count()
                        / 4000.0)
                .isCloseTo(0.4795, within(0.035));
    }
}
