package dev.pairworth.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes comparisons in the plain form, a line for each; fractional counts get a column instead. */
public final class ComparisonWriter {
    private ComparisonWriter() {}

    public static void write(Comparisons data, Writer out) {
        boolean counted = !data.hasWholeCounts();
        List<String> header = new ArrayList<>(data.judges().isEmpty() ? List.of() : List.of("judge"));
        header.addAll(List.of("first", "second", "outcome"));
        header.addAll(counted ? List.of("count") : List.of());
        data.covariates().keySet().forEach(name -> header.add(Words.inert(name)));
        CsvWriter csv =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out).writeRecord(header);
        for (int r = 0; r < data.size(); r++) {
            Comparison row = data.get(r);
            List<String> cells =
                    new ArrayList<>(Stream.concat(Stream.ofNullable(row.judge()), Stream.of(row.first(), row.second()))
                            .map(Words::inert)
                            .toList());
            cells.add(data.grades().spell(row.outcome()));
            cells.addAll(counted ? List.of(Words.exact(row.count())) : List.of());
            data.covariates()
                    .keySet()
                    .forEach(name -> cells.add(value(row.covariates().getOrDefault(name, ""))));
            for (long copy = 0; copy < (counted ? 1 : row.count()); copy++) {
                csv.writeRecord(cells);
            }
        }
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A number with a sign is no formula, and other programs must still read it as a number. */
    private static String value(String text) {
        return Numbers.isMissing(text) || !Double.isNaN(Numbers.parse(text)) ? text : Words.inert(text);
    }
}
