package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Run;
import dev.pairworth.testing.Votes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What ties comparisons together is found however its values are spelled, and however the file was read. */
@Tag("long")
class SearchedColumnsTest {
    private static final Path CASES = Path.of("src/test/resources/answers");
    private static final FitOptions BRIEF =
            FitOptions.defaults().withChains(1).withWarmup(10).withDraws(10);

    @TempDir
    Path folder;

    @Test
    void idsThatAreNumbersAreFoundAsNamesAre() throws IOException {
        String numbers = Files.readString(CASES.resolve("image-numbers.csv"));
        double named = found(write(numbers.replaceAll("(?m)^(\\d)", "img$1"))).widening();
        assertThat(named).isBetween(1.75, 1.95);
        assertThat(found(write(numbers)).widening()).isBetween(0.98 * named, 1.02 * named);
        assertThat(found(write(numbers.replaceAll("(?m)^(\\d)", "-$1"))).modelled())
                .isTrue();
    }

    @Test
    void aSecondPassOfVotesIsFoundHoweverLateItBegins() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String pass = IntStream.range(0, 17_000)
                .mapToObj(item -> {
                    int first = random.nextInt(6);
                    return "i" + item + ",m" + first + ",m" + (first + random.nextInt(1, 6)) % 6
                            + (random.nextBoolean() ? ",first\n" : ",second\n");
                })
                .collect(Collectors.joining());
        String header = "image,first,second,outcome\n";
        String flags = "fit --model thurstone --method ml --json";
        assertThat(Run.of(flags, write(header + pass + pass)).json())
                .containsEntry("/model/dependence/0/source", "image");
        assertThat(Pairworth.read(
                                write(header + pass),
                                ReadOptions.defaults().keepingGroupings().withCovariates(List.of()))
                        .spare()
                        .columns())
                .isEmpty();
    }

    @Test
    void rankingsGiveOneAnswerWhicheverColumnsWereKept() {
        assertSameFromJava(CASES.resolve("rankings-by-prompt.csv"));
    }

    @Test
    void theWideningOfRankingsIsThatOfTheirIntervals() {
        Comparisons data = Pairworth.read(CASES.resolve("rankings-by-prompt.csv"));
        FitOptions options = BRIEF.withWarmup(200).withDraws(600);
        Fit with = Pairworth.fit(data, options);
        Fit without = Pairworth.fit(data, options.withClusters(List.of("none")));
        ToDoubleFunction<Fit> width = fit ->
                fit.ranking().stream().mapToDouble(each -> each.worth().sd()).sum()
                        / fit.ranking().stream()
                                .mapToDouble(each -> Math.abs(each.worth().estimate()))
                                .sum();
        assertThat(with.setup().dependence().get(0).widening())
                .isCloseTo(width.applyAsDouble(with) / width.applyAsDouble(without), withinPercentage(20));
    }

    @Test
    void soDoesAClusterThatStandsBesideEachSide() throws IOException {
        Function<Comparison, String> line = vote -> String.join(
                ",",
                vote.first(),
                vote.second(),
                vote.outcome() > 0 ? "model_a" : "model_b",
                vote.covariates().get("prompt"),
                vote.covariates().get("prompt") + "\n");
        assertSameFromJava(write("model_a,model_b,winner,prompt_a,prompt_b\n"
                + new Votes(5, 600, 15, 0, 0.6, 0, 0).draw(1).stream().map(line).collect(Collectors.joining())));
    }

    private static void assertSameFromJava(Path file) {
        Fit fit = Pairworth.fit(Pairworth.read(file), BRIEF);
        assertThat(fit.setup().model().toYaml()).contains("prompt");
        assertThat(Run.of("fit --chains 1 --warmup 10 --draws 10 --json", file).json())
                .containsEntry("/model/yaml", fit.setup().model().toYaml());
    }

    private static Dependence found(Path file) {
        List<Dependence> all =
                Pairworth.fit(Pairworth.read(file), BRIEF).setup().dependence();
        assertThat(all).map(Dependence::source).containsOnly("image_id");
        return all.get(0);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "votes", ".csv"), text);
    }
}
