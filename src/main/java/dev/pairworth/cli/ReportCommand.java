package dev.pairworth.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.pairworth.Pairworth;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pairworth report}. */
@Command(
        name = "report",
        description = "Draws a saved fit's report.html again, and prints its path.",
        footer = {"%nExample:", "  pairworth report hockey-fit"})
final class ReportCommand extends Threaded {
    @Parameters(paramLabel = "DIR", description = "The folder that 'fit --out' wrote.")
    Path folder;

    @Override
    public Integer call() {
        String path = watched(options -> Pairworth.redraw(folder, options)).toString();
        spec.commandLine()
                .getOut()
                .print(
                        json
                                ? "{\"format\": 1, \"report\": \""
                                        + Words.printable(new String(
                                                JsonStringEncoder.getInstance().quoteAsString(path)))
                                        + "\"}\n"
                                : Words.printable(path) + "\n");
        return Main.DONE;
    }
}
