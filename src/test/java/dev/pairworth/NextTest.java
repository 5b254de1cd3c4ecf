package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Proposal;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NextTest {
    private static final FitOptions SHORT = FitOptions.defaults().withChains(2).withDraws(1000);

    @Test
    void theDoubtfulPairComesFirst() {
        Fit fit = fit("A B 300 100", "B C 3 3", "C D 300 100");
        assertThat(names(Pairworth.next(fit, 1))).containsExactly("BC");
    }

    @Test
    void theTopIsAskedAboutWhenItIsTheAim() {
        Fit fit = fit("A B 21 20", "B C 90 10", "A C 90 10", "C D 2 2", "D E 2 2", "E C 2 2");
        assertThat(names(Pairworth.next(fit, 1, 1, List.of()))).containsExactly("AB");
        assertThat(names(Pairworth.next(fit, 1))).allMatch(pair -> pair.matches("[CDE]{2}"));
    }

    @Test
    void groupsAreJoinedAndNewcomersAdmittedFirst() {
        Proposal proposal = Pairworth.next(fit("A B 5 4", "C D 6 3"), 5, 0, List.of("N"));
        assertThat(proposal.pairs()).extracting(Proposal.Pair::joins).containsExactly(true, true, false, false, false);
        assertThat(String.join("", names(proposal).subList(0, 2)))
                .containsPattern("[AB]")
                .containsPattern("[CD]")
                .contains("N");
        assertThat(names(proposal)).doesNotHaveDuplicates();
        assertThatThrownBy(() -> Pairworth.next(fit("A B 5 4"), 1, 0, List.of("a")))
                .hasMessageContaining("no other has");
    }

    /** With two objects, one probit comparison at an even lead has information 2 / pi. */
    @Test
    void theGainIsTheFallInVariance() {
        Fit fit = fit("A B 200 200");
        double variance = 4 * Math.pow(fit.parameter("worth[A]").sd(), 2);
        assertThat(Pairworth.next(fit, 1).pairs().get(0).gain())
                .isCloseTo(1 / (1 + Math.PI / 2 / variance), withinPercentage(5))
                .isCloseTo(1.0 / 401, withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"7, 0, 21", "10, 0, 15", "6, 9, 5", "31, 12, 20"})
    void aStartIsBalancedAndConnected(int objects, int judges, int each) {
        Proposal start = Pairworth.start(Plan.numbered("o", objects), Plan.numbered("j", judges), each, 1);
        assertThat(start.pairs()).hasSize(Math.max(1, judges) * each);
        LongSummaryStatistics turns = start.pairs().stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                .values()
                .stream()
                .mapToLong(n -> n)
                .summaryStatistics();
        assertThat(turns.getCount()).isEqualTo(objects);
        assertThat(turns.getMax() - turns.getMin()).isLessThanOrEqualTo(2);
        assertThat(start.pairs().stream()
                        .map(pair -> pair.judge() + new TreeSet<>(List.of(pair.first(), pair.second()))))
                .doesNotHaveDuplicates();
        assertThat(ConnectedComponents.of(Comparisons.of(start.pairs().stream()
                        .map(pair -> Comparison.of(pair.first(), pair.second(), 1))
                        .toList())))
                .containsOnly(1);
    }

    @Test
    void aFilledSheetIsData(@TempDir Path folder) throws IOException {
        String sheet = Run.of("next --objects data/universities-objects.csv --judges 4 --count 5 --csv")
                .out();
        assertThat(Pairworth.read(Files.writeString(folder.resolve("sheet.csv"), sheet.replace(",\n", ",1\n")))
                        .size())
                .isEqualTo(20);
    }

    @Test
    void theNextSheetKeepsTheColumnsAndTheNames(@TempDir Path folder) throws IOException {
        Fit fit = Pairworth.fit(
                Comparisons.of(List.of(Comparison.of("@ann", "-20C", 1).by("j"))), SHORT);
        String sheet = Pairworth.csv(Pairworth.next(fit, 1));
        StringWriter written = new StringWriter();
        Pairworth.writeCsv(fit.setup().data(), written);
        assertThat(written.toString()).contains("'@ann", "'-20C");
        assertThat(sheet).startsWith("judge,first,second,outcome\n,'");
        assertThat(Pairworth.read(Files.writeString(
                                folder.resolve("more.csv"),
                                sheet.replace(",\n", ",first\n").replace("\n,", "\nj,")))
                        .objects())
                .containsExactlyInAnyOrder("@ann", "-20C");
    }

    /** A row is two objects and their wins. */
    private static Fit fit(String... rows) {
        return Pairworth.fit(
                Comparisons.of(Arrays.stream(rows)
                        .map(row -> row.split(" "))
                        .flatMap(row -> Stream.of(
                                Comparison.of(row[0], row[1], 1).times(Integer.parseInt(row[2])),
                                Comparison.of(row[0], row[1], -1).times(Integer.parseInt(row[3]))))
                        .toList()),
                Pairworth.preset("thurstone"),
                SHORT);
    }

    private static List<String> names(Proposal proposal) {
        return proposal.pairs().stream()
                .map(pair -> String.join("", new TreeSet<>(List.of(pair.first(), pair.second()))))
                .toList();
    }
}
