package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pairworth check}. */
@Command(
        name = "check",
        description = "Checks how well a saved fit's model suits its data; given several fits, compares them.",
        sortOptions = false,
        footer = {"%nExample:", "  pairworth check independent-fit thurstonian-fit"})
final class CheckCommand extends Printing {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Folders that 'fit --out' wrote.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--leave-out",
            paramLabel = "UNIT",
            description = "judge or comparison. Default: judges if any model has judge effects.")
    LeaveOut leaveOut = LeaveOut.AUTO;

    @Override
    public Integer call() {
        Map<String, Fit> fits = new LinkedHashMap<>();
        folders.forEach(folder -> fits.put(folder.toString(), Pairworth.load(folder)));
        return print(
                fits.size() == 1
                        ? Pairworth.check(fits.values().iterator().next(), leaveOut)
                        : Pairworth.check(fits, leaveOut));
    }
}
