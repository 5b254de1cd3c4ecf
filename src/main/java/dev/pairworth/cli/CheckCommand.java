package dev.pairworth.cli;

import dev.pairworth.Analysis;
import dev.pairworth.Pairworth;
import dev.pairworth.data.InputException;
import dev.pairworth.result.Draws;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pairworth check}. */
@Command(
        name = "check",
        description = "Checks how well a saved fit's model suits its data; given several fits, compares them.",
        sortOptions = false,
        footer = {"%nExample:", "  pairworth check independent-fit thurstonian-fit"})
public final class CheckCommand extends Threaded {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Folders that 'fit --out' wrote.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--leave-out",
            paramLabel = "UNIT",
            description = "judge, comparison, future, or a column such as prompt."
                    + " Default: the future if any model has time in it, or else judges if any has judge effects.")
    String leaveOut = "auto";

    @Option(
            names = "--pointwise",
            paramLabel = "FILE",
            description = "Also writes each draw's log-likelihood of each unit there, as CSV for loo or ArviZ.")
    @Nullable
    Path pointwise;

    @Override
    public Integer call() {
        if (pointwise != null && folders.size() > 1) {
            throw new InputException("--pointwise is for one fit. Check each alone.");
        }
        Map<String, Fit> fits = new LinkedHashMap<>();
        folders.forEach(
                folder -> fits.put(host().map(host -> host.name(folder)).orElse(folder.toString()), load(folder)));
        Fit fit = fits.values().iterator().next();
        Optional<LeaveOut> unit = unit(leaveOut, fit);
        if (pointwise != null) {
            Draws draws = watched(options -> pointwise(Analysis.of(fit, options), leaveOut));
            WholeFile.save(pointwise, out -> Pairworth.writeCsv(draws, out));
        }
        return print(this.<Printable>watched(options -> fits.size() > 1
                ? unit.map(each -> Pairworth.check(fits, each, options))
                        .orElseGet(() -> Pairworth.check(fits, leaveOut, options))
                : unit.map(each -> Pairworth.check(fit, each, options))
                        .orElseGet(() -> Pairworth.check(fit, leaveOut, options))));
    }

    /** The pointwise log-likelihood of the units that a value of --leave-out names. */
    public static Draws pointwise(Analysis analysis, String leaveOut) {
        return unit(leaveOut, analysis.fit()).map(analysis::pointwise).orElseGet(() -> analysis.pointwise(leaveOut));
    }

    /** Empty if the word names a column. */
    private static Optional<LeaveOut> unit(String word, Fit fit) {
        return Stream.of(LeaveOut.AUTO, LeaveOut.JUDGE, LeaveOut.COMPARISON, LeaveOut.FUTURE)
                .filter(each -> each.name().equalsIgnoreCase(word)
                        || (each == LeaveOut.COMPARISON
                                && word.equalsIgnoreCase("observation")
                                && fit.setup().data().hasRankings()))
                .findFirst();
    }
}
