package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The file of comparisons, its tables, and how to read them. */
final class DataFlags {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "DATA",
            description = "The comparisons: CSV, JSON, xlsx, Parquet, PGN or gzip, or - for standard input."
                    + " Several files, or a folder, are one data set.")
    List<Path> files;

    @Option(names = "--objects", paramLabel = "FILE", description = "Covariates of the objects, keyed by 'object'.")
    @Nullable
    Path objects;

    @Option(names = "--judges", paramLabel = "FILE", description = "Covariates of the judges, keyed by 'judge'.")
    @Nullable
    Path judges;

    @ArgGroup(validate = false, heading = InputFlags.HEADING)
    InputFlags input = new InputFlags();

    /** Keeps every column, or none. */
    Comparisons read(boolean covariates, List<String> criteria) {
        ReadOptions options = input.options().withCategories(criteria);
        return read(covariates ? options : options.withCovariates(List.of()));
    }

    /** Keeps the columns that the model uses. */
    Comparisons read(Model model) {
        return read(input.options().withCovariates(model.columns()));
    }

    /** Keeps the columns that the models and the options use, and those that a fit would search. */
    Comparisons read(List<Model> models, FitOptions options, List<String> categories) {
        return read(input.options()
                .withCategories(categories)
                .keepingGroupings()
                .withCovariates(Stream.concat(
                                models.stream().flatMap(model -> model.columns().stream()), options.columns().stream())
                        .toList()));
    }

    private Comparisons read(ReadOptions reading) {
        Comparisons read = Pairworth.read(files, reading);
        Comparisons data = Host.of(spec).map(host -> host.accept(read)).orElse(read);
        data = objects == null ? data : data.withObjects(Pairworth.readObjects(objects, reading));
        return judges == null ? data : data.withJudges(Pairworth.readJudges(judges, reading));
    }
}
