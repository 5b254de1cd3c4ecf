package dev.pairworth.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ReportTest {
    private static final List<String> NAMES = List.of(
            "</script><img src=x onerror=\"parent.hacked=1\">",
            "=HYPERLINK(\"x\")",
            "Zo\u00eb {{&headline}}",
            "\u6771\u4eac\u001b[31m",
            "long name ".repeat(40).strip());

    static final Fit LADDER = Pairworth.fit(
            Comparisons.of(IntStream.range(1, NAMES.size())
                    .boxed()
                    .flatMap(i -> Stream.of(
                            Comparison.of(NAMES.get(i - 1), NAMES.get(i), 1).times(70),
                            Comparison.of(NAMES.get(i - 1), NAMES.get(i), -1).times(30)))
                    .toList()),
            Pairworth.preset("tournament"),
            FitOptions.defaults().withChains(1).withWarmup(100).withDraws(100));

    @TempDir
    static Path folder;

    @BeforeAll
    static void save() {
        Pairworth.save(LADDER, folder);
    }

    @Test
    void namesStayTextInThePageTheTerminalAndTheSpreadsheet() throws IOException {
        String page = Files.readString(folder.resolve("report.html"));
        assertThat(page)
                .doesNotContain("<img src=x", "\u001b", "http:", "https:")
                .contains("&lt;/script&gt;", "\u6771\u4eac", "{{&amp;headline}}");
        assertThat(Files.readString(folder.resolve("ranking.csv")))
                .contains("2,\"'=HYPERLINK")
                .doesNotContain("\u001b");
        assertThat(Run.of("predict --elo", folder).out()
                        + Run.of("check", folder).out()
                        + Run.of("predict", folder, NAMES.get(3), NAMES.get(1)).out())
                .doesNotContain("\u001b")
                .contains("\\u001b");
    }

    @Test
    void withoutFontsThePageHasItsTablesAndSaysWhatToInstall(@TempDir Path copy)
            throws IOException, InterruptedException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        // Java then loads no font library, as on a machine that lacks one.
        Path fonts = Files.writeString(copy.resolve("fonts.properties"), "no fonts\n");
        Browser.output(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dsun.awt.fontconfig=" + fonts,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.pairworth.cli.Main",
                        "report",
                        copy.toString()),
                copy);
        assertThat(Files.readString(copy.resolve("report.html")))
                .contains("No charts", "fontconfig", "<table class=\"browsable\">")
                .doesNotContain("<img");
    }

    @Test
    void twoObjectsAndTwoThousandBothGetAPage() {
        String small = Pairworth.report(Pairworth.fit(Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(3), Comparison.of("A", "B", -1).times(2)))));
        assertThat(small).contains("The two cannot be told apart");
        Model model = Pairworth.preset("tournament");
        Comparisons many = Pairworth.simulate(
                        model,
                        new Plan(Plan.numbered("\u6771\u4eac".repeat(40), 2000), List.of(), 6000, false).schedule(1),
                        Map.of("spread", 0.5),
                        1)
                .data();
        String large = Pairworth.report(Pairworth.fit(
                many, model, FitOptions.defaults().withChains(1).withWarmup(50).withDraws(50)));
        assertThat(large.getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
        assertThat(large).contains("\u4eac2000<", "\u4eac0001<", "not to be trusted");
    }

    @Test
    void theTableOfChancesRoundsNoneToACertainty() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(2000),
                Comparison.of("B", "A", 1),
                Comparison.of("B", "C", 1).times(30),
                Comparison.of("C", "B", 1).times(20)));
        FitOptions brief = FitOptions.defaults().withChains(1).withWarmup(100).withDraws(100);
        assertThat(Pairworth.report(Pairworth.fit(data, Pairworth.preset("tournament"), brief)))
                .contains(">&gt;99<", ">&lt;1<");
    }
}
