package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Lines;
import dev.pairworth.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rows of text, without the empty ones. The first few can be studied before all are read, once. */
public final class Sheet {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_SIZE = 2_000_000;

    /** The container. Workbooks, JSON and Parquet have typed cells, and PGN and Parquet a header by their nature. */
    public enum Kind {
        TEXT,
        WORKBOOK,
        JSON,
        PGN,
        PARQUET,
        /** Whole lines, each as one cell. */
        PREFLIB
    }

    private final Kind kind;
    private final Set<String> warnings;
    private final List<String> nested = new ArrayList<>();
    private final String source;
    private final String name;
    private Supplier<String> sha256;
    private final char delimiter;
    private final List<Line> sample = new ArrayList<>();
    private final Supplier<@Nullable Line> rest;
    private List<String> ids;
    /** The names of the files that it joins; none if it is from one. */
    private List<String> files = List.of();

    private Optional<InputException> flaw = Optional.empty();
    private boolean from1904;
    private boolean longer;
    private Optional<String> index = Optional.empty();

    /** The supplier gives null after the last row. */
    Sheet(Input input, String source, String name, Kind kind, char delimiter, Supplier<@Nullable Line> rest) {
        this.kind = kind;
        warnings = input.warnings();
        this.source = source;
        sha256 = input::sha256;
        this.name = name;
        this.delimiter = delimiter;
        this.rest = rest;
        long size = 0;
        for (Line line = next(); line != null; line = next()) {
            sample.add(line.lasting());
            size += line.cells().stream().mapToLong(cell -> 8 + cell.length()).sum();
            if (sample.size() == SAMPLE_ROWS || (size > SAMPLE_SIZE && sample.size() > 3)) {
                longer = true;
                break;
            }
        }
        ids = QualtricsHeader.merge(sample);
    }

    private Sheet(Sheet split) {
        kind = split.kind;
        warnings = split.warnings;
        source = split.source;
        sha256 = split.sha256;
        name = split.name;
        delimiter = split.delimiter;
        ids = List.of();
        files = split.files;
        flaw = split.flaw;
        longer = split.longer;
        UnaryOperator<Line> join = line -> new Line(
                line.number(),
                List.of(String.join(String.valueOf(delimiter), line.cells().subList(0, line.width()))));
        split.sample.stream().map(join).forEach(sample::add);
        rest = () -> {
            Line line = split.next();
            return line == null ? null : join.apply(line);
        };
    }

    private Sheet(Sheet whole, List<Line> rows) {
        kind = whole.kind;
        warnings = whole.warnings;
        source = whole.source;
        sha256 = () -> "";
        name = whole.name;
        delimiter = whole.delimiter;
        ids = whole.ids;
        longer = whole.longer;
        index = whole.index;
        from1904 = whole.from1904;
        files = whole.files;
        nested.addAll(whole.nested);
        sample.addAll(rows);
        rest = () -> null;
    }

    /** A sheet of the first rows alone, which can be read any number of times. */
    public Sheet sampleOnly() {
        return new Sheet(this, sample);
    }

    /** A sheet of the same text with each line as one cell. Only one of the two sheets can be read. */
    public Sheet unsplit() {
        return new Sheet(this);
    }

    /**
     * The short names that a survey tool gave the columns, in a row above their texts; none if there is no such row.
     */
    public List<String> ids() {
        return ids;
    }

    /** The sheet of a container whose columns have names of their own. */
    static Sheet headed(Input input, String name, Kind kind, List<String> header, Supplier<@Nullable Line> rows) {
        Deque<Line> first = new ArrayDeque<>(List.of(new Line(1, header)));
        return new Sheet(
                input,
                input.name() + (name.isEmpty() ? "" : ", list " + Words.quote(name)),
                name,
                kind,
                '\0',
                () -> first.isEmpty() ? rows.get() : first.pop());
    }

    Sheet passingOver(Collection<String> columns) {
        nested.addAll(columns);
        return this;
    }

    /** Marks it as several files' rows under the first one's header. A flaw is thrown when the sheet is read. */
    Sheet joining(List<String> names, String hash, Sheet first, Optional<InputException> mismatch) {
        files = names;
        sha256 = () -> hash;
        ids = first.ids;
        index = first.index;
        from1904 = first.from1904;
        flaw = mismatch;
        return this;
    }

    Sheet countingFrom1904(boolean does) {
        from1904 = does;
        return this;
    }

    /** Whether a date without its format is a number of days since 1 January 1904, as in workbooks from old Macs. */
    public boolean countsFrom1904() {
        return from1904;
    }

    Sheet indexedBy(Optional<String> column) {
        index = column;
        return this;
    }

    /** The column that names the rows, where the container says so. */
    public Optional<String> index() {
        return index;
    }

    /** The columns that were left out, because they hold lists or records. */
    public List<String> nested() {
        return Collections.unmodifiableList(nested);
    }

    public Kind kind() {
        return kind;
    }

    /** What has seemed wrong with the file so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The file's name, with the sheet's if it has several. */
    public String source() {
        return source;
    }

    public String sha256() {
        return sha256.get();
    }

    public String name() {
        return name;
    }

    /** What separates its columns; 0 where cells have types and need no separating. */
    public char delimiter() {
        return delimiter;
    }

    public List<Line> sample() {
        return Collections.unmodifiableList(sample);
    }

    /** Whether more rows may follow the sample. */
    public boolean exceedsSample() {
        return longer;
    }

    /** Reads the rows from a place in the sample to the end of the file. */
    public void read(int from, Consumer<Line> action) {
        if (flaw.isPresent()) {
            throw flaw.get();
        }
        sample.subList(from, sample.size()).forEach(action);
        for (Line line = next(); line != null; line = next()) {
            action.accept(line);
        }
    }

    public InputException error(long line, Object... parts) {
        return InputException.at(line > 0 ? fileOf(line) : source, Lines.own(line), parts);
    }

    /** What begins a message about a line, such as "votes.csv, line 5". */
    public String place(long line) {
        return fileOf(line) + ", line " + Lines.own(line);
    }

    /** What follows the word "line" in a sentence: "5", or "5 of b.csv" if the sheet joins several files. */
    public String number(long line) {
        return Lines.own(line) + (files.isEmpty() ? "" : " of " + fileOf(line));
    }

    private String fileOf(long line) {
        return files.isEmpty() ? source : files.get(Lines.file(line));
    }

    @Nullable
    Line next() {
        Line line = rest.get();
        while (line != null && kind != Kind.PARQUET && line.width() == 0) {
            line = rest.get();
        }
        return line;
    }
}
