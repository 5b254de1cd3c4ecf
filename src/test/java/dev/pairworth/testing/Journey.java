package dev.pairworth.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file on its way through every command that a saved fit serves.
 *
 * @param reading the flags that say how to read it, and name its tables
 * @param fitting the other flags of the fit
 * @param asking the flags of a prediction
 */
public record Journey(Path file, List<String> reading, List<String> fitting, List<String> asking) {
    /** Every command must succeed, and heed all that it is given. Returns the fit as it was loaded. */
    public Fit travel() {
        Path folder = file.resolveSibling("fit");
        Run fitted = run("fit --chains 1 --warmup 20 --draws 20 --threads 1", file, reading, fitting, "--out", folder);
        assertThat(fitted.err()).contains("Saved. The report is");
        Fit fit = Pairworth.load(folder);
        assertThat(fit.parameters()).extracting(Parameter::name).doesNotHaveDuplicates();
        List<String> objects = fit.setup().data().objects();
        Run predicted = run("predict --json", folder, asking, "--", objects.subList(0, 2));
        assertThat(predicted.json()).containsValues(objects.get(0), objects.get(1));
        if (!asking.isEmpty()) {
            assertThat(predicted.err().replaceAll("\\s+", " "))
                    .doesNotContain("was not given", "changes nothing", "has not seen");
        }
        if (fit.setup().data().hasRankings()) {
            run("predict", folder, asking, "--", objects.subList(0, 3));
        } else if (!reading.contains("--date")) { // predict has no flags for reading
            run("predict", folder, "--pairs", file);
        }
        run("check --threads 1", folder);
        Run simulated = run("simulate --json --values", folder.resolve("fit.json"), "--design", file, reading);
        assertThat(simulated.json()).containsValue("worth[" + objects.get(0) + "]");
        run("report --threads 1", folder);
        return fit;
    }

    /** A list stands for its elements. Chains so short do not converge, which gives the status 3. */
    public static Run run(String words, Object... more) {
        List<Object> all = new ArrayList<>();
        Stream.of(more).forEach(each -> all.addAll(each instanceof List<?> list ? list : List.of(each)));
        Run run = Run.of(words, all.toArray());
        assertThat(run.status()).as("%s %s: %s", words, all, run.err()).isIn(0, 3);
        return run;
    }

    /** As CSV with every cell in quotes. */
    public static Path write(Path file, List<List<String>> rows) {
        try {
            return Files.write(
                    file,
                    rows.stream()
                            .map(row -> row.stream()
                                    .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                                    .collect(Collectors.joining(",")))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
