package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.json.Codec;
import dev.pairworth.json.ObjectCodec;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Breakdown;
import dev.pairworth.result.Extra;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table that no writer, reader or page has heard of must travel through all of them. */
class ExtraTest {
    private static final List<Streak> STREAKS = List.of(new Streak("<Ajax>", 7), new Streak("Bath", 2));
    private static final Fit PLAIN = Pairworth.fit(
            Pairworth.read(Path.of("data/simulated/tasting.csv")),
            Pairworth.preset("bradley-terry"),
            FitOptions.defaults().withMethod(Method.ML));

    private record Streak(String object, int wins) {}

    private record Streaks() implements Extra<Streak> {
        @Override
        public String key() {
            return "streaks";
        }

        @Override
        public ObjectCodec<Streak> codec() {
            return json -> new Streak(
                    json.field("object", Codec.TEXT, Streak::object), json.field("wins", Codec.INTEGER, Streak::wins));
        }

        @Override
        public Section section() {
            return new Section("streaks", "Winning streaks", Place.AFTER_HEAD_TO_HEAD);
        }

        @Override
        public List<Part> parts(Fit fit, List<Streak> rows) {
            return List.of(Columns.of(rows)
                    .left("Object", Streak::object)
                    .integers("Streak", Streak::wins)
                    .table());
        }

        @Override
        public Optional<String> verdict(Fit fit, List<Streak> rows) {
            return Optional.of("The longest streak has " + rows.get(0).wins() + " wins.");
        }
    }

    @Test
    void anExtraReachesTheJsonTheTextTheReportAndTheLoadedFit(@TempDir Path folder) throws IOException {
        Breakdown plain = PLAIN.breakdown();
        Breakdown extended = new Breakdown(
                plain.board(),
                plain.categories(),
                plain.judges(),
                plain.unadjusted(),
                List.of(new Streaks().with(STREAKS)));
        Fit fit = PLAIN.replacing(extended, PLAIN.remarks());

        assertThat(Pairworth.json(fit))
                .containsIgnoringWhitespaces("\"streaks\": [{\"object\": \"<Ajax>\", \"wins\": 7}");
        assertThat(Pairworth.text(fit)).contains("Object  Streak\n<Ajax>       7\n");
        assertThat(Files.readString(Pairworth.save(fit, folder)))
                .containsSubsequence("The longest streak has 7 wins.", "<h2>Winning streaks</h2>", "&lt;Ajax&gt;");
        Fit loaded = load(folder);
        assertThat(loaded.breakdown().rows(Streak.class)).isEqualTo(STREAKS);
        assertThat(Pairworth.json(loaded)).isEqualTo(Pairworth.json(fit));
    }

    @Test
    void aFitThatWasSavedBeforeAnExtraExistedHasNoRowsOfIt(@TempDir Path folder) {
        Pairworth.save(PLAIN, folder);
        assertThat(Pairworth.json(PLAIN)).doesNotContain("streaks");
        assertThat(load(folder).breakdown().extras()).containsExactly(new Streaks().with(List.of()));
    }

    private static Fit load(Path folder) {
        return new SavedFit(folder)
                .read((model, data) -> Designs.of(model, data).layout(), model -> List.of(new Streaks()))
                .get(0);
    }
}
