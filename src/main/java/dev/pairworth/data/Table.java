package dev.pairworth.data;

import dev.pairworth.store.Dictionary;
import dev.pairworth.text.Lines;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Covariates of objects or of judges, one row for each name. */
public final class Table {
    public static final Table EMPTY = builder("no table", List.of()).build();

    private final String source;
    private final Map<String, Integer> rows;
    private final Map<String, Column> columns;

    private Table(String source, Map<String, Integer> rows, Map<String, Column> columns) {
        this.source = source;
        this.rows = Collections.unmodifiableMap(rows);
        this.columns = Collections.unmodifiableMap(columns);
    }

    /** Starts a table; the source names it in messages. */
    public static Builder builder(String source, List<String> columns) {
        return new Builder(source, columns);
    }

    /** The name of the file, or of whatever else the table came from. */
    public String source() {
        return source;
    }

    /** The objects or judges that have a row. */
    public Set<String> names() {
        return rows.keySet();
    }

    /** The row for a name, or -1. */
    @Internal
    public int row(String name) {
        return rows.getOrDefault(name, -1);
    }

    @Internal
    public Map<String, Column> columns() {
        return columns;
    }

    /** Respells rows that match one of the given names, otherwise without a row, in all but case or number format. */
    Table alignedTo(List<String> names) {
        Set<String> exact = new HashSet<>(names);
        Map<String, String> lacking = new HashMap<>();
        names.stream().filter(name -> !rows.containsKey(name)).forEach(name -> lacking.put(Texts.identity(name), name));
        Map<String, Integer> aligned = new LinkedHashMap<>();
        rows.forEach((name, row) -> aligned.put(
                exact.contains(name) ? name : Objects.requireNonNullElse(lacking.remove(Texts.identity(name)), name),
                row));
        return new Table(source, aligned, columns);
    }

    /** Collects the rows of a table. */
    public static final class Builder {
        private final String source;
        private final List<String> header;
        private final Map<String, Integer> rows = new LinkedHashMap<>();
        private final List<List<String>> cells = new ArrayList<>();
        private final List<Long> lines = new ArrayList<>();

        private Builder(String source, List<String> header) {
            this.source = source;
            this.header = List.copyOf(header);
        }

        /** Adds a row of numbers or category names; an empty text is a missing value. */
        public Builder add(String name, Object... values) {
            return addAt(0, name, Arrays.stream(values).map(Object::toString).toList());
        }

        /** Adds a row that was read from a line of the source. */
        @Internal
        public Builder addAt(long line, String name, List<String> values) {
            if (values.size() != header.size()) {
                throw InputException.at(
                        source,
                        line,
                        Words.quote(name) + " has " + Words.count(values.size(), "value") + " for "
                                + Words.count(header.size(), "column") + ". Give one for each.");
            }
            Integer earlier = rows.putIfAbsent(name, cells.size());
            if (earlier == null) {
                cells.add(List.copyOf(values));
                lines.add(line);
            } else if (!cells.get(earlier).equals(values)) {
                throw InputException.at(
                        Lines.source(source, line),
                        Lines.own(line),
                        Words.quote(name) + " already has a row, with other values. Keep one of the two.");
            }
            return this;
        }

        /** Returns the table of the rows that were added. */
        public Table build() {
            Map<String, Column> columns = new LinkedHashMap<>();
            for (int c = 0; c < header.size(); c++) {
                Dictionary values = new Dictionary();
                int[] codes = new int[cells.size()];
                for (int row = 0; row < codes.length; row++) {
                    codes[row] = values.code(cells.get(row).get(c), lines.get(row));
                }
                columns.put(header.get(c), new Column(source, header.get(c), values, codes));
            }
            return new Table(source, new LinkedHashMap<>(rows), columns);
        }
    }
}
