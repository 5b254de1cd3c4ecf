package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Model;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code fit} and {@code compare} share: their flags, reading, progress, and how a result is printed. */
abstract class Analysis implements Callable<Integer> {
    /** A result ready to print. */
    record Output(String text, Remarks remarks) {}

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

    @Option(
            names = "--against",
            paramLabel = "NAME|FILE",
            description = "Tests this smaller model, nested in the fitted one, by pairwise likelihood.")
    @Nullable
    String against;

    @Option(names = "--json", description = "Prints JSON instead of text.")
    boolean json;

    @ArgGroup(validate = false, heading = InputFlags.HEADING)
    InputFlags input = new InputFlags();

    abstract Output analyse(Comparisons data, @Nullable Model model, FitOptions options);

    @Override
    public Integer call() {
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
        PrintWriter err = spec.commandLine().getErr();
        Output output;
        try (ProgressLine progress = new ProgressLine(err)) {
            output = analyse(data, model, options.withProgress(progress));
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(output.text());
        out.flush();
        output.remarks().notices().forEach(notice -> err.println("note: " + Words.printable(notice)));
        output.remarks().warnings().forEach(warning -> err.println("warning: " + Words.printable(warning)));
        return output.remarks().converged() ? Main.DONE : Main.UNTRUSTED;
    }
}
