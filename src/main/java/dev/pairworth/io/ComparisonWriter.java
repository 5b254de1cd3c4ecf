package dev.pairworth.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pairworth.data.Column;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Questions;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes comparisons in the plain form, a line for each; fractional counts get a column instead. */
public final class ComparisonWriter {
    private static final List<String> ROLES = Texts.words("judge first second outcome count");

    private ComparisonWriter() {}

    public static void write(Comparisons data, Writer out) {
        if (data.isOfSets()) {
            new RankingWriter(data, !data.hasWholeCounts(), Map.of()).write(out);
            return;
        }
        // A file's unanswered rows are left out as they were on reading. Simulated ones are part of the result.
        write(
                data.reading().sha256().isEmpty() ? Questions.of(data) : data,
                data.size(),
                !data.hasWholeCounts(),
                Map.of(),
                UnaryOperator.identity(),
                out);
    }

    /**
     * Winners that were listed first would pass for an effect of order, so there the sides go in the order of their
     * names.
     */
    public static void convert(Comparisons data, Writer out) {
        if (data.isOfSets()) {
            boolean counted =
                    IntStream.range(0, data.size()).anyMatch(row -> data.observed(row) != 0 && data.observed(row) != 1);
            new RankingWriter(data, counted, ofJudges(data)).write(out);
            return;
        }
        write(
                data,
                data.size(),
                IntStream.range(0, data.size()).anyMatch(r -> data.count(r) != 1),
                ofJudges(data),
                row -> data.reading().winnerFirst() && row.first().compareTo(row.second()) > 0 ? swapped(row) : row,
                out);
    }

    /** What a survey says of its judges goes into each of their rows. */
    private static Map<String, Column> ofJudges(Comparisons data) {
        Map<String, Column> columns = new LinkedHashMap<>(data.judgeTable().columns());
        columns.keySet().removeAll(data.covariates().keySet());
        return columns;
    }

    /** Whether a column of this name would be read back as something that it was not. */
    private static boolean hasRole(String name, Comparisons data) {
        return ROLES.contains(Texts.key(name))
                || (data.judges().isEmpty() && Vocabulary.JUDGE.contains(Texts.key(name)));
    }

    private static Comparison swapped(Comparison row) {
        Map<String, String> cells = new HashMap<>(row.covariates());
        row.covariates().forEach((name, value) -> {
            String twin = name.replaceFirst("^first_", "second_");
            if (!twin.equals(name) && cells.containsKey(twin)) {
                cells.put(name, cells.put(twin, value));
            } else if ((name.equals(Comparisons.HOME) || name.equals("margin"))
                    && !Double.isNaN(Numbers.parse(value))) {
                cells.put(name, Words.exact(-Numbers.parse(value)));
            }
        });
        return new Comparison(row.second(), row.first(), -row.outcome(), row.count(), row.judge(), cells);
    }

    /** Rows beyond the answered ones get an empty outcome. */
    private static void write(
            Comparisons data,
            int answered,
            boolean counted,
            Map<String, Column> ofJudges,
            UnaryOperator<Comparison> turn,
            Writer out) {
        List<String> header = new ArrayList<>(data.judges().isEmpty() ? List.of() : List.of("judge"));
        header.addAll(List.of("first", "second", "outcome"));
        header.addAll(counted ? List.of("count") : List.of());
        Stream.concat(data.covariates().keySet().stream(), ofJudges.keySet().stream())
                .forEach(name -> header.add(Words.inert(hasRole(name, data) ? name + Names.RENAMED : name)));
        CsvWriter csv =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out).writeRecord(header);
        for (int r = 0; r < data.size(); r++) {
            Comparison row = turn.apply(data.get(r));
            List<String> cells =
                    new ArrayList<>(Stream.concat(Stream.ofNullable(row.judge()), Stream.of(row.first(), row.second()))
                            .map(Words::inert)
                            .toList());
            cells.add(r < answered ? data.grades().spell(row.outcome()) : "");
            cells.addAll(counted ? List.of(Words.exact(row.count())) : List.of());
            data.covariates()
                    .keySet()
                    .forEach(name -> cells.add(value(row.covariates().getOrDefault(name, ""))));
            for (Column column : ofJudges.values()) {
                int place = data.judgeTable().row(data.judges().get(data.judge(r)));
                cells.add(place < 0 ? "" : value(column.text(place)));
            }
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
    static String value(String text) {
        return Numbers.isMissing(text) || !Double.isNaN(Numbers.parse(text)) ? text : Words.inert(text);
    }
}
