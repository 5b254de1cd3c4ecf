package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.data.StorageException;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal carries the options that it recommends. */
class RemedyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "winner,loser,date;A,B,01/02/2020 | --date-order dmy, --date-order mdy, --date none",
                "first,second,outcome;A,B,first;A,B,dunno | --levels, --levels dunno,first, --skip dunno",
                "winner,loser,count;A,B,1;B,A, | --skip-bad-rows, --count none",
                "x,y,z;A,B,C;D,E,F | ''",
                "winner,loser,count;A,B,-1 | ''"
            })
    void ofReading(String lines, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), lines.replace(';', '\n'));

        assertThat(remedies(() -> Pairworth.read(file, ReadOptions.defaults().withCovariates(List.of("date")))).stream()
                        .map(Remedy::toString)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,B;B,C;C,A | --no-header, --winner 2, --loser 1",
                "winner,loser;Ash,Bay;Bay,ash | --keep-case",
                "model_a,model_b,winner;A,B,tie;A,B,tie (bothbad);A,B,model_a | --skip tie (bothbad)",
                "method_a,level_a,method_b,level_b,winner;P,1,P,2,a;P,1,Q,1,b"
                        + " | --first method_a+level_a, --second method_b+level_b,"
                        + " --layout choices, --outcome winner, --alternative none"
            })
    void ofTheReadersNotices(String lines, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), lines.replace(';', '\n'));

        assertThat(Pairworth.read(file).reading().remedies().stream()
                        .map(Remedy::toString)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
        assertThat(Run.of("read --json", file).json()).containsEntry("/remedies/0/flag", expected.split("[ ,]")[0]);
    }

    /** The method that was refused, and those that would refuse too, are not among them. */
    @Test
    void aJavaCallerCanFollowThem() {
        Comparisons data = Pairworth.read(Path.of("data/baseball.csv"));
        Model model = Pairworth.preset("thurstone");
        FitOptions options = FitOptions.defaults().withDraws(20);

        List<Remedy> offered = remedies(() -> Pairworth.fit(data, model, options.withMethod(Method.LIMITED)));

        assertThat(offered).extracting(Remedy::value).containsExactlyInAnyOrder("bayes", "ml", "firth");
        for (Remedy remedy : offered) {
            Method method = Method.valueOf(remedy.value().toUpperCase(Locale.ROOT));
            assertThat(remedy.option()).isEqualTo("FitOptions.withMethod");
            assertThat(Pairworth.fit(data, model, options.withMethod(method)).method())
                    .isEqualTo(method);
        }
        assertThat(remedies(() ->
                        Pairworth.fit(data, model, options.withLink(Link.LOGIT).withSampler(Sampler.GIBBS))))
                .containsExactly(new Remedy("--sampler", "nuts", "FitOptions.withSampler"));
    }

    @Test
    void noticesAndWarningsCarryThemIntoASavedFit() throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), "winner,loser,weight\nA,B,2\nA,C,1\nB,C,3\n");
        Fit fit = Pairworth.fit(
                Pairworth.read(file),
                Pairworth.preset("bradley-terry"),
                FitOptions.defaults().withMethod(Method.ML));
        Pairworth.save(fit, folder.resolve("fit"));

        assertThat(fit.remarks().remedies())
                .extracting(Remedy::toString)
                .containsExactly("--count weight", "--method firth", "--method bayes");
        assertThat(Pairworth.load(folder.resolve("fit")).remarks()).isEqualTo(fit.remarks());
    }

    @Test
    void ratingsOfALoadedFitRepeatTheRemediesOfItsWarnings() throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), "winner,loser\nA,B\nA,C\nB,C\n");
        Fit fit = Pairworth.fit(
                Pairworth.read(file),
                Pairworth.preset("bradley-terry"),
                FitOptions.defaults().withMethod(Method.ML));
        Pairworth.save(fit, folder.resolve("fit"));

        assertThat(fit.remarks().remediesOf(fit.remarks().warnings().get(0)))
                .extracting(Remedy::toString)
                .containsExactly("--method firth", "--method bayes");
        assertThat(Pairworth.ratings(Pairworth.load(folder.resolve("fit")), 1)
                        .remarks()
                        .remedies())
                .isEqualTo(fit.remarks().remedies());
    }

    @Test
    void aFlagThatIsOnlyMentionedIsNotOne() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/baseball.csv")),
                FitOptions.defaults().withDraws(20));

        assertThat(fit.remarks().warnings()).anyMatch(text -> text.contains("Leave out --draws"));
        assertThat(fit.remarks().remedies()).isEmpty();
    }

    @Test
    void everyFlagAndEveryOptionExists() {
        String help = Stream.of("fit", "check", "tree", "predict")
                .map(command -> Run.of(command + " --help").out())
                .collect(Collectors.joining());
        List<String> methods = Stream.of(
                        Pairworth.class,
                        Analysis.class,
                        FitOptions.class,
                        TreeOptions.class,
                        ReadOptions.class,
                        Comparisons.class)
                .flatMap(type ->
                        Arrays.stream(type.getMethods()).map(method -> type.getSimpleName() + "." + method.getName()))
                .toList();

        Stream.concat(
                        Arrays.stream(Flag.values()).map(Flag::any),
                        Arrays.stream(Role.values()).map(role -> role.set("")))
                .forEach(remedy -> {
                    assertThat(help).containsPattern(remedy.flag() + "[= ]");
                    assertThat(methods).contains(remedy.option().replaceFirst("\\(.*", ""));
                });
    }

    private static List<Remedy> remedies(Runnable refused) {
        return assertThrows(InputException.class, refused::run).remedies();
    }

    @Test
    void aFolderThatCannotBeMadeIsAFaultOfStorage() throws IOException {
        Path file = Files.writeString(folder.resolve("games.csv"), "winner,loser\nA,B\nB,A\n");
        Fit fit = Pairworth.fit(Pairworth.read(file), FitOptions.defaults().withMethod(Method.ML));

        assertThat(assertThrows(StorageException.class, () -> Pairworth.save(fit, folder.resolve("x".repeat(300)))))
                .hasMessageContaining("give --out another folder");
    }
}
