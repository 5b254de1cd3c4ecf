package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Soak;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A slice of src/bench/soak: each example model once with each sampler, and every kind of awkward data. */
@Tag("long")
class SoakTest {
    /** The later ones have huge counts, which can fling a chain beyond the range of a float. */
    static IntStream cases() throws IOException {
        return IntStream.concat(
                IntStream.range(0, 2 * Soak.models().size()), IntStream.of(363, 1834, 2142, 3735, 5355));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void awkwardDataGiveAnAnswerOrARefusal(int number, @TempDir Path folder) throws IOException {
        Soak soak = new Soak(number);
        Soak.Outcome outcome = soak.run(folder);
        assertThat(outcome.isFault()).as(soak + ": " + outcome).isFalse();
        // Some files cannot carry some models, as with one judge and a covariate of judges.
        assertThat(outcome.status() != 2 || outcome.messages().startsWith("error: models"))
                .as(soak + ": " + outcome)
                .isTrue();
    }
}
