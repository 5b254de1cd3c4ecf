package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Awkward;
import dev.pairworth.testing.Journey;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names of columns and levels stay text. {@link AwkwardNamesSweepTest} tries many more. */
@Tag("long")
class AwkwardNamesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"grade.csv, grade, K", "colon.csv, Q1:topic, 1", "numbered-criteria.csv, criterion, overall"})
    void categoriesThatLookLikeNumbersOrSyntaxAreSaved(String name, String column, String level) throws IOException {
        Path file = Files.copy(Path.of("src/test/resources/answers", name), folder.resolve(name));
        List<String> by = column.equals("criterion") ? List.of() : List.of("--by", column);
        Fit fit = new Journey(file, List.of(), by, List.of("--set", column + "=" + level)).travel();
        assertThat(fit.categories()).extracting(Category::name).contains(level);
    }

    @ParameterizedTest
    @CsvSource({"BY, order, 0", "CLUSTER, judges/x, 2", "RANKINGS_BY, a=b, 1"})
    void soAreOtherNames(Awkward kind, String column, int levels) {
        kind.travel(folder, column, Awkward.LEVELS.get(levels));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"--by | size, cm | size_cm", "--adjust | Q1:size | Q1_size", "--adjust | a=b | a_b"})
    void aNameThatIsCutAtSyntaxGetsASpellingThatWorks(String flag, String column, String spelling) {
        Path file = Journey.write(
                folder.resolve("data.csv"),
                List.of(
                        List.of("first", "second", "outcome", column),
                        List.of("A", "B", "first", "1"),
                        List.of("B", "C", "second", "1"),
                        List.of("C", "A", "first", "2")));
        String fit = "fit --chains 1 --warmup 20 --draws 20";
        assertThat(Run.of(fit, file, flag, column).err().replaceAll("\\s+", " "))
                .contains("For the column '" + column + "', write '" + spelling + "'");
        assertThat(Journey.run(fit, file, flag, spelling).out()).contains(column);
    }
}
