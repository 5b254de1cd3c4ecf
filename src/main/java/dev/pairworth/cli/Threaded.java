package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.result.Progress;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose work may be long. It takes a number of threads, and shows its progress. */
abstract class Threaded extends Printing {
    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. The results do not depend on it.")
    @Nullable
    Integer threads;

    /** The line of progress is wiped before the result comes back. */
    <T> T watched(FitOptions options, Function<FitOptions, T> work) {
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            return work.apply((threads == null ? options : options.withThreads(threads))
                    .withProgress(host().map(Progress.class::cast).orElse(progress)));
        }
    }

    <T> T watched(Function<FitOptions, T> work) {
        return watched(FitOptions.defaults(), work);
    }
}
