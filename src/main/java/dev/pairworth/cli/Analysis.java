package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Model;
import dev.pairworth.result.Printable;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code fit} and {@code compare} share: their flags, reading, progress, and how a result is printed. */
abstract class Analysis<T extends Printable> extends Printing {

    @Parameters(paramLabel = "DATA", description = "The comparisons: CSV, JSON, xlsx or gzip, or - for standard input.")
    Path file;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = Models.HELP + " Default: the one that suits the data.")
    @Nullable
    String modelName;

    @Option(names = "--objects", paramLabel = "FILE", description = "Covariates of the objects, keyed by 'object'.")
    @Nullable
    Path objects;

    @Option(names = "--judges", paramLabel = "FILE", description = "Covariates of the judges, keyed by 'judge'.")
    @Nullable
    Path judges;

    @Mixin
    FitFlags flags = new FitFlags();

    @Option(
            names = "--against",
            paramLabel = "NAME|FILE",
            description = "Tests this smaller model, nested in the fitted one, by pairwise likelihood.")
    @Nullable
    String against;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Saves the fit there, with report.html, for predict and check.")
    @Nullable
    Path folder;

    @ArgGroup(validate = false, heading = InputFlags.HEADING)
    InputFlags input = new InputFlags();

    abstract T analyse(Comparisons data, @Nullable Model model, FitOptions options);

    /** Returns the report's path. */
    abstract Path save(T result, Path folder);

    @Override
    public Integer call() {
        if (folder != null) {
            Pairworth.requireSavable(folder);
        }
        Model model = modelName == null ? null : Models.named(modelName);
        Model smaller = against == null ? null : Models.named(against);
        FitOptions options = smaller == null ? flags.options() : flags.options().withTestAgainst(smaller);
        ReadOptions reading = input.options()
                .withCovariates(Stream.of(model, smaller)
                        .filter(Objects::nonNull)
                        .flatMap(each -> each.columns().stream())
                        .toList());
        Comparisons data = Pairworth.read(file, reading);
        data = objects == null ? data : data.withObjects(Pairworth.readObjects(objects, reading));
        data = judges == null ? data : data.withJudges(Pairworth.readJudges(judges, reading));
        T result;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            result = analyse(data, model, options.withProgress(progress));
        }
        if (folder == null) {
            return print(result);
        }
        // Saving comes first because a closed pipe ends the program, and a full disk must not lose the answer.
        Path report;
        try {
            report = save(result, folder);
        } catch (RuntimeException e) {
            print(result);
            throw e;
        }
        int status = print(result);
        tell("Saved. The report is " + report);
        return status;
    }
}
