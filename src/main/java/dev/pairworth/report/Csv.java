package dev.pairworth.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.result.Estimate;
import dev.pairworth.text.Words;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A file for a spreadsheet, described column by column. */
final class Csv<R> {
    private final Map<String, Function<R, String>> columns = new LinkedHashMap<>();

    /** Adds a column of cells that are written as they are. */
    Csv<R> plain(String header, Function<R, String> cell) {
        columns.put(header, cell);
        return this;
    }

    /** Adds a column of users' names, which a spreadsheet must not take for formulas. */
    Csv<R> name(String header, Function<R, String> name) {
        return plain(header, name.andThen(Words::inert));
    }

    /** Adds a column of exact numbers, with an empty cell for one that is not finite. */
    Csv<R> number(String header, ToDoubleFunction<R> number) {
        return plain(header, row -> {
            double value = number.applyAsDouble(row);
            return Double.isFinite(value) ? Words.exact(value) : "";
        });
    }

    Csv<R> estimate(String header, Function<R, Estimate> estimate) {
        return number(header, row -> estimate.apply(row).value())
                .number(header + "_lower", row -> estimate.apply(row).lower())
                .number(header + "_upper", row -> estimate.apply(row).upper());
    }

    String write(List<R> rows) {
        StringWriter text = new StringWriter();
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text);
        csv.writeRecord(columns.keySet());
        rows.forEach(row -> csv.writeRecord(
                columns.values().stream().map(cell -> cell.apply(row)).toList()));
        return text.toString();
    }
}
