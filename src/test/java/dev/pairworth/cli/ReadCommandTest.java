package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadCommandTest {
    private static final String FOLDER = "src/test/resources/input/";

    @TempDir
    Path folder;

    @Test
    void itShowsRolesRowsCountsAndExtremes() {
        Run run = Run.of("read", FOLDER + "unbeaten.csv");

        assertThat(run.status()).isZero();
        assertThat(run.prose())
                .contains(
                        "'winner' won. Line 2 means that Ash beat Bay.",
                        "Ash beat Cob Bay beat Cob",
                        "Ash 3 0 Bay 2 2 Cob 2 2 Dun 0 3",
                        "Won every comparison: Ash.",
                        "Lost every comparison: Dun.");
        assertThat(Run.of("read --json", FOLDER + "unbeaten.csv").json())
                .containsEntry("/won_all/0", "Ash")
                .containsEntry("/objects/3/losses", "3")
                .containsEntry("/data/comparisons", "7");
    }

    @Test
    void itNamesTheGroupsThatNeverMet() {
        Run run = Run.of("read data/lizards.csv");

        assertThat(run.err()).contains("4 groups that never met");
        assertThat(run.prose()).contains("Losses Group");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data/baseball.csv",
                "data/universities.csv",
                "data/citations.csv",
                FOLDER + "winner-or-tie.csv",
                FOLDER + "mirrored.csv",
                FOLDER + "arrows.csv",
                FOLDER + "probabilities.csv",
                FOLDER + "games.pgn",
                FOLDER + "votes-zstd.parquet"
            })
    void thePlainFormGivesTheSameFit(String file) throws IOException {
        Path plain = Files.writeString(
                folder.resolve("plain.csv"), Run.of("read --csv", file).out());
        FitOptions brief = FitOptions.defaults().withChains(1).withWarmup(10).withDraws(10);

        assertThat(Pairworth.fit(Pairworth.read(plain), Pairworth.preset("thurstone"), brief)
                        .parameters())
                .isEqualTo(Pairworth.fit(Pairworth.read(Path.of(file)), Pairworth.preset("thurstone"), brief)
                        .parameters());
    }

    @Test
    void winnersAreNotAllListedFirstAndKeepTheirCovariates() throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), "winner,loser,winner_age,loser_age\nQ,P,20,30\n");

        assertThat(Run.of("read --csv", file).out())
                .isEqualTo("first,second,outcome,first_age,second_age\nP,Q,second,30,20\n");
    }

    @Test
    void aSurveyKeepsWhatItSaysOfItsJudges() throws IOException {
        Path file = Files.writeString(folder.resolve("survey.csv"), "id,age,home,P vs Q\nz,30,Oslo,P\ny,41,Rome,Q\n");

        assertThat(Run.of("read --csv", file).out().lines())
                .containsExactlyInAnyOrder(
                        "judge,first,second,outcome,age,home_column", "z,P,Q,first,30,Oslo", "y,P,Q,second,41,Rome");
    }

    @Test
    void anAnnotatorOfGamesDoesNotComeBackAsAJudge() throws IOException {
        Path file = Files.writeString(
                folder.resolve("game.pgn"),
                "[White \"P\"]\n[Black \"Q\"]\n[Result \"1-0\"]\n[Annotator \"X\"]\n\n1. e4 1-0\n");
        Path plain = Files.writeString(
                folder.resolve("plain.csv"), Run.of("read --csv", file).out());

        assertThat(Pairworth.read(plain).judges()).isEmpty();
        assertThat(Files.readString(plain)).contains("Annotator_column");
    }
}
