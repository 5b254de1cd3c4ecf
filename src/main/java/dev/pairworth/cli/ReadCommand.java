package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Reading;
import dev.pairworth.result.Overview;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pairworth read}. */
@Command(
        name = "read",
        description = "Shows how a file is understood, without fitting; or converts it to the plain form.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExamples:", "  pairworth read data/hockey.csv", "  pairworth read games.pgn --csv > games.csv"})
final class ReadCommand extends Printing {
    @Mixin
    DataFlags data = new DataFlags();

    @Option(names = "--csv", description = "Prints the comparisons in the plain form, with their other columns.")
    boolean csv;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns of verdicts, one for each criterion.")
    List<String> criteria = new ArrayList<>();

    @Override
    public Integer call() {
        if (csv && json) {
            throw new InputException("Give --csv or --json, not both.");
        }
        Overview overview = Pairworth.overview(read());
        if (!csv || host().isPresent()) {
            return print(overview);
        }
        Pairworth.writeCsv(overview, spec.commandLine().getOut());
        Reading reading = overview.data().reading();
        String skipped = reading.skippedInAll() == 0
                ? ""
                : " Skipped " + Words.count(reading.skippedInAll(), "comparison") + ": "
                        + Words.and(reading.skipped().keySet()) + "."
                        + (overview.data().unanswered().isPresent()
                                ? " For --model missing-answers, fit the original file."
                                : "");
        return print("", noting(overview.remarks(), List.of(reading.layout() + skipped)));
    }

    /** A script gets the readings that would work as JSON, beside the error. */
    private Comparisons read() {
        try {
            return data.read(csv, criteria);
        } catch (InputException refusal) {
            if (json) {
                spec.commandLine().getOut().print(Pairworth.json(refusal));
                spec.commandLine().getOut().flush();
            }
            throw refusal;
        }
    }
}
