package dev.pairworth.cli;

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
final class ReportCommand extends Printing {
    @Parameters(paramLabel = "DIR", description = "The folder that 'fit --out' wrote.")
    Path folder;

    @Override
    public Integer call() {
        Path report = Pairworth.redraw(folder);
        spec.commandLine()
                .getOut()
                .print(json ? Pairworth.pathJson("report", report) : Words.printable(report.toString()) + "\n");
        return Main.DONE;
    }
}
