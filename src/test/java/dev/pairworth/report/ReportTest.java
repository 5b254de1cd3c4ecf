package dev.pairworth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Prediction;
import dev.pairworth.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Opens the report in a frame, uses it, and writes what it saw into its own body. */
    private static final String DRIVER = """
            <iframe src="report.html" style="width:375px" onload="
              const page = this.contentDocument, seen = [];
              const ranks = () => [...page.querySelectorAll('.browsable tbody tr')].filter(r => !r.hidden).map(r => r.cells[0].textContent).join('');
              const click = c => { page.querySelectorAll('.browsable th button')[c].click(); seen.push(ranks()); };
              const find = text => { const i = page.querySelector('input'); i.value = text; i.dispatchEvent(new Event('input')); seen.push(ranks()); };
              seen.push(ranks()); click(2); click(2); click(1); find('ZOE'); find('<img'); find('nobody');
              seen.push(window.hacked, page.querySelectorAll('img:not([src^=data])').length, page.scripts.length);
              seen.push([...page.images].every(i => i.naturalWidth == 2 * i.getAttribute('width') && i.alt), page.documentElement.scrollWidth <= 375);
              document.body.textContent = 'saw ' + seen.join('|')"></iframe>""";

    private static final String MENUS = """
            <iframe src="report.html" style="width:375px" onload="
              const page = this.contentDocument, seen = [], menus = page.querySelectorAll('select');
              const pick = (m, k) => { menus[m].selectedIndex = k; menus[m].dispatchEvent(new Event('change', {bubbles: true})); };
              pick(0, 2); seen.push([...page.querySelectorAll('.switch tbody')].filter(t => t.offsetHeight).map(t => t.rows[0].cells[1].textContent));
              pick(1, 5); pick(2, 2); seen.push(page.getElementById('answer').textContent);
              pick(3, 2); seen.push(page.getElementById('answer').textContent, page.documentElement.scrollWidth <= 375);
              document.body.textContent = 'saw ' + seen.join('|')"></iframe>""";

    @TempDir
    Path folder;

    @Test
    void aBrowserSortsSearchesAndShowsNamesAsText() throws IOException, InterruptedException {
        assertThat(browse(ladder(), DRIVER)).contains("saw 12345|54321|12345|12534|3|1|||0|2|true|true");
    }

    @Test
    void aBrowserSwitchesCategoryAndGivesAnyPairsChances() throws IOException, InterruptedException {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/simulated/arena.csv")),
                Pairworth.preset("tournament"),
                FitOptions.defaults()
                        .withCategories(List.of("topic"))
                        .withChains(2)
                        .withWarmup(150)
                        .withDraws(2000)); // with fewer, the exact intervals' own Monte Carlo error nears the tolerance
        String[] seen = browse(fit, MENUS).split("saw ")[1].split("\\|");
        assertThat(seen[0]).isEqualTo(fit.categories().get(1).ranking().get(0).object());
        Matchup pair =
                Matchup.of(fit.ranking().get(5).object(), fit.ranking().get(2).object());
        for (int k = 1; k <= 2; k++) {
            // The page's table is one prediction of many pairs, which takes 1,000 of the draws.
            Prediction exact = k == 1
                    ? Pairworth.predict(fit, Collections.nCopies(101, pair))
                            .predictions()
                            .get(0)
                    : Pairworth.predict(fit, pair.with("topic", "legal"));
            double[] shown = Pattern.compile("(\\d+)%")
                    .matcher(seen[k])
                    .results()
                    .mapToDouble(match -> Double.parseDouble(match.group(1)) / 100)
                    .toArray();
            assertThat(shown)
                    .as(seen[k])
                    .containsExactly(
                            new double[] {
                                exact.first().value(),
                                exact.first().lower(),
                                exact.first().upper(),
                                exact.second().value(),
                                exact.second().lower(),
                                exact.second().upper(),
                                exact.tie().value(),
                                exact.pBetter()
                            },
                            within(k == 1 ? 0.0101 : 0.03));
        }
        assertThat(seen[3]).startsWith("true");
    }

    private String browse(Fit fit, String driver) throws IOException, InterruptedException {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            System.err.println("SKIPPED: the browser test of the report, because Chromium is not on the PATH.");
        }
        assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
        Pairworth.save(fit, folder);
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
        command.addAll(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        command.add(
                Files.writeString(folder.resolve("driver.html"), driver).toUri().toString());
        return output(command);
    }

    @Test
    void namesStayTextInThePageTheTerminalAndTheSpreadsheet() throws IOException {
        Fit fit = ladder();
        String page = Files.readString(Pairworth.save(fit, folder));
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
    void withoutFontsThePageHasItsTablesAndSaysWhatToInstall() throws IOException, InterruptedException {
        Pairworth.save(ladder(), folder);
        // Java then loads no font library, as on a machine that lacks one.
        Path fonts = Files.writeString(folder.resolve("fonts.properties"), "no fonts\n");
        output(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dsun.awt.fontconfig=" + fonts,
                "-cp",
                System.getProperty("java.class.path"),
                "dev.pairworth.cli.Main",
                "report",
                folder.toString()));
        assertThat(Files.readString(folder.resolve("report.html")))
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

    private static Fit ladder() {
        return Pairworth.fit(Comparisons.of(IntStream.range(1, NAMES.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        Comparison.of(NAMES.get(i - 1), NAMES.get(i), 1).times(70),
                        Comparison.of(NAMES.get(i - 1), NAMES.get(i), -1).times(30)))
                .toList()));
    }

    private String output(List<String> command) throws IOException, InterruptedException {
        Path out = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(out);
    }
}
