package dev.pairworth.cli;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Progress;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** A program that runs commands in its own process, and takes their progress and results in place of a terminal. */
public interface Host extends Progress {
    /** The host of a command that is running, if it has one. */
    static Optional<Host> of(CommandSpec command) {
        return Optional.ofNullable(((Main) command.root().userObject()).host);
    }

    /** Opens a saved fit, which the host may have in memory. */
    Fit load(Path folder);

    /** What results are to call the fit in a folder. */
    String name(Path folder);

    /** Sees the comparisons that were read, and returns those to use. */
    Comparisons accept(Comparisons data);

    /** Takes a command's result, which is then not printed. */
    void answer(Object result);

    /** Hears of the refusal that the command is about to print. */
    void refuse(InputException refusal);
}
