package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever method a refusal or a warning recommends is tried, and must not refuse. */
@Tag("long")
class RecommendationTest {
    private static final List<String> METHODS = List.of("ml", "firth", "pairwise", "limited", "laplace");
    private static final Pattern METHOD = Pattern.compile("--method (\\w+)");
    private static final String EXAMPLE = "# pairworth fit ";
    /** Enough judges for every method, and few enough for the full likelihood to be quick. */
    private static final int LINES_OF_A_SURVEY = 400;

    @TempDir
    Path folder;

    /** The command in each model's file, or else the model on a survey. */
    static List<String> examples() throws IOException {
        List<String> commands = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            for (Path file : files.sorted().toList()) {
                commands.add(Files.readAllLines(file).stream()
                        .filter(line -> line.startsWith(EXAMPLE))
                        .map(line -> line.substring(EXAMPLE.length()).replaceAll(" --method \\w+", ""))
                        .findFirst()
                        .orElse("data/simulated/tasting.csv --model " + file));
            }
        }
        return commands;
    }

    @Tag("statistical")
    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleModel(String command) throws IOException {
        Path data = Path.of(command.split(" ", 2)[0]);
        List<String> lines = Files.readAllLines(data);
        if (lines.get(0).contains("judge") && lines.size() > LINES_OF_A_SURVEY) {
            // From both ends, since a file may be sorted by its categories.
            data = write(Stream.concat(
                    lines.stream().limit(LINES_OF_A_SURVEY / 2),
                    lines.stream().skip(lines.size() - LINES_OF_A_SURVEY / 2)));
        }
        assertThat(follow(data, command.split(" ", 2)[1])).isNotEmpty();
    }

    @Test
    void tooManyDimensionsRuleOutTheFullLikelihood() throws IOException {
        Path data = write(Stream.concat(
                Stream.of("judge,winner,loser"),
                IntStream.range(0, 80).mapToObj(k -> "j" + k / 20 + ",o" + k % 20 + ",o" + (k + 1 + k / 20) % 20)));
        assertThat(follow(data, "--model thurstonian --link logit")).containsExactly("bayes", "laplace");
    }

    @Test
    void unanimousJudgesRuleOutLimitedInformation() throws IOException {
        Path data = write(Stream.of("judge,winner,loser", "a,P,Q", "a,Q,R", "b,P,Q", "b,Q,R"));
        assertThat(follow(data, "--model thurstonian")).contains("pairwise").doesNotContain("limited");
    }

    @Test
    void objectsThatMeetOnceRuleOutPairs() throws IOException {
        assertThat(follow(write(Stream.of("winner,loser", "P,Q", "R,S")), "--model tournament"))
                .containsExactly("bayes", "laplace");
    }

    @Test
    void anInfiniteEstimateIsNotSentToFirthIfThatCannotFit() throws IOException {
        Path data = write(Stream.of("winner,loser,wind", "P,Q,1", "Q,R,0", "R,Q,1", "Q,R,1", "R,Q,0"));
        Path model = Files.writeString(
                folder.resolve("model.yaml"),
                "{nodes: {worth: {over: object, sd: 3}, n: {covariates:"
                        + " [wind], sd: 1}}, predictor: [worth], noise: [n]}");
        assertThat(Run.of("fit --method ml", data, "--model", model).err())
                .contains("P never lost")
                .doesNotContain("firth");
    }

    @Test
    void flagsThatTheRecommendedMethodWouldRefuseAreNamed() {
        String logit = "fit data/universities.csv --model thurstonian --link logit --method ";
        assertThat(Run.of(logit + "pairwise --bootstrap 20").err()).contains("--method bayes", "leave out --bootstrap");
        assertThat(Run.of(logit + "pairwise --against thurstone").err()).contains("--method ml", "leave out --against");
        assertThat(Run.of(logit + "ml --against thurstone").err())
                .contains("cannot fit this model. Leave it out.")
                .doesNotContain("--method");
    }

    /** Tries each method, and returns those that were recommended. */
    private static List<String> follow(Path data, String flags) {
        Map<String, Run> runs = new HashMap<>();
        Function<String, Run> fit = method -> runs.computeIfAbsent(
                method,
                key -> Run.of(
                        "fit " + flags + " --method " + method
                                + (method.equals("bayes") ? " --warmup 10 --draws 10 --chains 1" : ""),
                        data));
        List<String> recommended = METHODS.stream()
                .flatMap(method -> recommendations(fit.apply(method)))
                .distinct()
                .toList();
        recommended.forEach(method -> assertThat(fit.apply(method).status())
                .as("%s", fit.apply(method).err())
                .isIn(0, 3));
        return recommended;
    }

    private static Stream<String> recommendations(Run run) {
        Matcher advice = Pattern.compile("\\b[Uu]se (.*)").matcher(run.err());
        return advice.results()
                .flatMap(sentence -> METHOD.matcher(sentence.group(1)).results())
                .map(match -> match.group(1));
    }

    private Path write(Stream<String> lines) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), lines.collect(Collectors.joining("\n")));
    }
}
