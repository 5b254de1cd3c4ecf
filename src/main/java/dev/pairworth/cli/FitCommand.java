package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pairworth fit}. */
@Command(
        name = "fit",
        description = "Fits a model to a file of comparisons, and prints the ranking.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExample:", "  pairworth fit data/hockey.csv --model tournament --json"})
final class FitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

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

    @Option(names = "--json", description = "Prints JSON instead of text.")
    boolean json;

    @ArgGroup(validate = false, heading = InputFlags.HEADING)
    InputFlags input = new InputFlags();

    @Override
    public Integer call() {
        FitOptions options = flags.options();
        Model model = modelName == null ? null : Models.named(modelName);
        ReadOptions reading = input.options().withCovariates(model == null ? Set.of() : model.columns());
        Comparisons data = Pairworth.read(file, reading);
        data = objects == null ? data : data.withObjects(Pairworth.readObjects(objects, reading));
        data = judges == null ? data : data.withJudges(Pairworth.readJudges(judges, reading));
        PrintWriter err = spec.commandLine().getErr();
        Fit fit;
        try (ProgressLine progress = new ProgressLine(err)) {
            options = options.withProgress(progress);
            fit = model == null ? Pairworth.fit(data, options) : Pairworth.fit(data, model, options);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? Pairworth.json(fit) : Pairworth.text(fit));
        out.flush();
        fit.remarks().notices().forEach(notice -> err.println("note: " + Words.printable(notice)));
        fit.remarks().warnings().forEach(warning -> err.println("warning: " + Words.printable(warning)));
        return fit.converged() ? Main.DONE : Main.UNTRUSTED;
    }
}
