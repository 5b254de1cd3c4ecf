package dev.pairworth.io;

import de.siegmar.fastcsv.reader.CsvRecord;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads comparisons in the plain form, or as winners and losers. */
public final class ComparisonReader {
    private static final Set<String> ROLES = Set.of("first", "second", "outcome", "judge", "count");

    private ComparisonReader() {}

    public static Comparisons read(Path file, ReadOptions options) {
        long start = System.nanoTime();
        List<CsvRecord> records = CsvFile.read(file);
        boolean winners = records.get(0).getFields().contains("winner");
        List<String> header = records.get(0).getFields().stream()
                .map(name -> name.replace("winner", "first").replace("loser", "second"))
                .toList();
        Set<String> wanted = options.covariates();
        List<String> others =
                header.stream().filter(name -> !ROLES.contains(name)).toList();
        List<String> kept = others.stream()
                .filter(name -> wanted == null
                        || name.equals(Comparisons.HOME)
                        || wanted.contains(name.replaceFirst("^(first|second)_", "")))
                .toList();
        Comparisons.Builder builder = Comparisons.builder(kept);
        double skipped = 0;
        for (CsvRecord record : records.subList(1, records.size())) {
            UnaryOperator<String> cell = name -> record.getField(Names.indexOf(name, header, "column"));
            String outcome =
                    winners || (options.design() && !header.contains("outcome")) ? "first" : cell.apply("outcome");
            if (outcome.isEmpty()) {
                skipped++;
                continue;
            }
            builder.addAt(
                    record.getStartingLineNumber(),
                    new Comparison(
                            cell.apply("first"),
                            cell.apply("second"),
                            outcome(outcome, file, record.getStartingLineNumber()),
                            header.contains("count") ? Numbers.parse(cell.apply("count")) : 1,
                            header.contains("judge") ? cell.apply("judge") : null,
                            kept.stream().collect(Collectors.toMap(name -> name, cell))));
        }
        return builder.build(new Reading(
                file.toString(),
                "",
                skipped > 0 ? Map.of("unanswered", skipped) : Map.of(),
                List.of(),
                winners,
                others,
                (System.nanoTime() - start) / 1e9));
    }

    private static int outcome(String text, Path file, long line) {
        int word = List.of("second", "tie", "first").indexOf(text);
        if (word < 0 && !text.matches("-?\\d{1,2}")) {
            throw InputException.at(
                    file.toString(),
                    line,
                    Words.quote(text) + " is not an outcome. Use first, second, tie, or a grade such as -2.");
        }
        return word < 0 ? Integer.parseInt(text) : word - 1;
    }
}
