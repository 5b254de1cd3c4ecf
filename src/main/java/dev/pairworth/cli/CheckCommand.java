package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pairworth check}. */
@Command(
        name = "check",
        description = "Checks how well a saved fit's model suits its data; given several fits, compares them.",
        sortOptions = false,
        footer = {"%nExample:", "  pairworth check independent-fit thurstonian-fit"})
final class CheckCommand extends Threaded {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Folders that 'fit --out' wrote.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--leave-out",
            paramLabel = "UNIT",
            description = "judge, comparison, future, or a column such as prompt."
                    + " Default: the future if any model has time in it, or else judges if any has judge effects.")
    String leaveOut = "auto";

    @Override
    public Integer call() {
        Map<String, Fit> fits = new LinkedHashMap<>();
        folders.forEach(folder -> fits.put(folder.toString(), Pairworth.load(folder)));
        Fit fit = fits.values().iterator().next();
        Optional<LeaveOut> unit = Stream.of(LeaveOut.AUTO, LeaveOut.JUDGE, LeaveOut.COMPARISON, LeaveOut.FUTURE)
                .filter(each -> each.name().equalsIgnoreCase(leaveOut)
                        || (each == LeaveOut.COMPARISON
                                && leaveOut.equalsIgnoreCase("observation")
                                && fit.setup().data().hasRankings()))
                .findFirst();

        return print(this.<Printable>watched(options -> fits.size() > 1
                ? unit.map(each -> Pairworth.check(fits, each, options))
                        .orElseGet(() -> Pairworth.check(fits, leaveOut, options))
                : unit.map(each -> Pairworth.check(fit, each, options))
                        .orElseGet(() -> Pairworth.check(fit, leaveOut, options))));
    }
}
