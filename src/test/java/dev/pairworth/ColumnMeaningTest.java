package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Table;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that seem to be one thing and are another. */
class ColumnMeaningTest {
    private static final List<String> OBJECTS = List.of("A", "B", "C");
    private static final int JUDGES = 40;

    @ParameterizedTest
    @CsvSource({
        "age, true",
        "age:age, true",
        "age:object=A, false",
        "wind, false",
        "age:wind, false",
        "age:order, false"
    })
    void aColumnThatIsConstantWithinJudgesIsExplained(String term, boolean explained) {
        List<String> notices = fit(votes(6), term).remarks().notices();
        assertThat(notices.stream()
                        .anyMatch(notice ->
                                notice.contains("describes only the judge") && notice.contains(term + ":object=A")))
                .isEqualTo(explained);
    }

    @Test
    void oneAnswerEachShowsNothingOfJudges() {
        assertThat(fit(votes(1), "age").remarks().notices()).noneMatch(notice -> notice.contains("only the judge"));
    }

    @Test
    void aJudgesColumnCalledOrderIsNotTheOrderOfTheSides(@TempDir Path folder) throws IOException {
        Fit named = fit(votes(6).withJudges(judges("order")), "judges/order:object=A");
        Fit plain = fit(votes(6).withJudges(judges("rank")), "rank:object=A");
        Matchup pair = Matchup.of("A", "B");
        double chance = Pairworth.predict(plain, pair.with("rank", 3)).first().value();
        assertThat(Pairworth.predict(named, pair.with("order", 3)).first().value())
                .isCloseTo(chance, within(1e-9));
        Path pairs = Files.writeString(folder.resolve("pairs.csv"), "first,second,order\nA,B,3\n");
        assertThat(Pairworth.predict(named, pairs, UnaryOperator.identity())
                        .predictions()
                        .get(0)
                        .first()
                        .value())
                .isCloseTo(chance, within(1e-9));
        assertThat(Pairworth.predict(named, List.of(pair)).remarks().notices())
                .noneMatch(notice -> notice.contains("listed first"));
    }

    @Test
    void bothKindsOfOrderCanBeSet() {
        Fit named = fit(votes(6).withJudges(judges("order")), "judges/order:object=A", "comparisons/order");
        Fit plain = fit(votes(6).withJudges(judges("rank")), "rank:object=A", "order");
        Matchup pair = Matchup.of("A", "B").with("order", -1);
        assertThat(Pairworth.predict(named, pair.with("judges/order", 3))
                        .first()
                        .value())
                .isCloseTo(
                        Pairworth.predict(plain, pair.with("rank", 3)).first().value(), within(1e-6));
    }

    @Test
    void anEffectOfOrderIsFoundBesideSuchAColumn() {
        Fit fit = Pairworth.fit(
                votes(30).withJudges(judges("order")),
                FitOptions.defaults().withWarmup(20).withDraws(20));
        assertThat(fit.setup().model().hasOrder()).isTrue();
    }

    private static Fit fit(Comparisons data, String... terms) {
        return Pairworth.fit(
                data,
                Pairworth.preset("thurstone"),
                FitOptions.defaults().withMethod(Method.ML).withAdjustments(List.of(terms)));
    }

    /** The side listed first wins 70% of the time. */
    private static Comparisons votes(int each) {
        Random random = new Random(1);
        return Comparisons.of(IntStream.range(0, JUDGES * each)
                .mapToObj(k -> {
                    int first = random.nextInt(3);
                    return Comparison.of(
                                    OBJECTS.get(first),
                                    OBJECTS.get((first + 1 + random.nextInt(2)) % 3),
                                    random.nextDouble() < 0.7 ? 1 : -1)
                            .by("j" + k / each)
                            .with("age", k / each % 5)
                            .with("wind", random.nextInt(5));
                })
                .toList());
    }

    private static Table judges(String column) {
        Table.Builder table = Table.builder("judges", List.of(column));
        IntStream.range(0, JUDGES).forEach(judge -> table.add("j" + judge, judge % 4));
        return table.build();
    }
}
