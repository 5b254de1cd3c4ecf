package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Soak;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A slice of src/bench/soak: each example model once with each sampler, and every kind of awkward data. */
@Tag("long")
class SoakTest {
    /** The later ones, numbered among the first release's models, have huge counts that can fling a chain beyond the range of a float. */
    static Stream<Soak> cases() throws IOException {
        List<Path> all = Soak.models();
        List<Path> first = all.stream()
                .filter(file -> !file.getFileName().toString().matches("(careless|criteria).*"))
                .toList();
        return Stream.concat(
                IntStream.range(0, 2 * all.size()).mapToObj(number -> new Soak(number, all)),
                IntStream.of(363, 1834, 2142, 3735, 5355).mapToObj(number -> new Soak(number, first)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void awkwardDataGiveAnAnswerOrARefusal(Soak soak, @TempDir Path folder) throws IOException {
        Soak.Outcome outcome = soak.run(folder);
        assertThat(outcome.isFault()).as(soak + ": " + outcome).isFalse();
        // Some files cannot carry some models, as with one judge and a covariate of judges.
        assertThat(outcome.status() != 2 || outcome.messages().startsWith("error: models"))
                .as(soak + ": " + outcome)
                .isTrue();
    }
}
