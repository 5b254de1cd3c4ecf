package dev.pairworth.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private record Tally(Optional<String> name, double mean, List<Double> counts) {}

    private static final ObjectCodec<Tally> TALLY = json -> {
        List<Double> counts = json.field("counts", Codec.COUNT.list().orElse(List.of()), Tally::counts);
        json.derived("size", tally -> tally.counts().size());
        return new Tally(
                json.field("name", Codec.TEXT.optional(), Tally::name),
                json.field("mean", Codec.NUMBER, Tally::mean),
                counts);
    };

    @Test
    void fieldsAreWrittenInTheOrderOfTheCallsAndReadBack() throws IOException {
        Tally tally = new Tally(Optional.empty(), Double.NaN, List.of(2.0, 0.5));
        String json = TALLY.write(tally).toString();
        assertThat(json)
                .isEqualToIgnoringWhitespace(
                        "{'counts': [2, 0.5], 'size': 2, 'name': null, 'mean': null}".replace('\'', '"'));
        assertThat(read(json)).isEqualTo(tally);
    }

    @Test
    void absentFieldsTakeTheirDefaultsAndUnknownOnesAreIgnored() throws IOException {
        assertThat(read("{'name': 'a', 'mean': 3, 'later': true}"))
                .isEqualTo(new Tally(Optional.of("a"), 3, List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'name': 1}", "{'mean': 'high'}", "{'counts': {}}", "{'counts': [[]]}"})
    void aFieldOfTheWrongKindIsRefused(String json) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(json)).withMessageContaining("wrong kind");
    }

    private static Tally read(String json) throws IOException {
        return TALLY.read(new JsonValue(JSON.std.anyFrom(json.replace('\'', '"'))));
    }
}
