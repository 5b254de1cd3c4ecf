package dev.pairworth.bridge;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.pairworth.data.InputException;
import dev.pairworth.json.Json;
import dev.pairworth.json.JsonValue;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers with labels on both axes, as table() and crosstab() make them. The axes' names and labels tell whether they
 * are wins, or what each judge gave each object.
 *
 * @param cells by row and column, with NaN where there is none
 */
record Crosstab(Axis rows, Axis columns, double[][] cells) {
    private static final Pattern WINNERS = Pattern.compile("(?i)win|won|chosen|better|prefer|victor|^actor|^wteam");
    private static final Pattern LOSERS =
            Pattern.compile("(?i)loser|lost|losing|reject|worse|beaten|defeated|recipient|^lteam"
                    + "|(no[nt]|un|less|dis)\\W?_?(chosen|selected|preferred)");
    private static final Pattern JUDGES = Pattern.compile(
            "(?i)judge|rater|voter|subject|respondent|participant|reviewer|annotator|taster|user|worker|observer");
    private static final Pattern SIDES =
            Pattern.compile("(?i)^(home|away|first|second|left|right)|[_. ][ab]$|^(team|player|model|item)_?[12]$");
    private static final Pattern TOTAL = Pattern.compile("(?i)sum|all|totals?|mean");

    record Axis(String name, List<String> labels) {
        Axis {
            if (new HashSet<>(labels).size() < labels.size()) {
                throw new InputException("The table has two columns or two rows of the same name. Rename or drop one.");
            }
        }

        static Axis of(JsonValue json) {
            return new Axis(json.get("name").text(), json.get("labels").list(JsonValue::text));
        }

        boolean isOf(Pattern kind) {
            return kind.matcher(name).find();
        }
    }

    /** Replaces a file that holds such a table by its rows as JSON Lines, in a layout that the readers know. */
    static void rewrite(Path file, Consumer<String> warn) throws IOException {
        JsonValue json = JsonValue.read(file);
        double[][] cells = json.get("cells")
                .list(row -> row
                        .list(cell -> cell.present().map(JsonValue::number).orElse(Double.NaN))
                        .stream()
                        .mapToDouble(cell -> cell)
                        .toArray())
                .toArray(double[][]::new);
        new Crosstab(Axis.of(json.get("rows")), Axis.of(json.get("columns")), cells)
                .arranged(warn)
                .write(file);
    }

    /** The name of the result's rows is the header of their labels, or empty if they hold no data. */
    private Crosstab arranged(Consumer<String> warn) {
        if (rows.isOf(JUDGES) || columns.isOf(JUDGES)) {
            return (rows.isOf(JUDGES) ? this : turned()).withoutMargins(warn).headed("judge");
        }
        boolean turned = rows.isOf(LOSERS)
                || (rows.name + "/" + columns.name).equalsIgnoreCase("l/w")
                || (columns.isOf(WINNERS) && !columns.isOf(LOSERS));
        boolean named = (rows.isOf(WINNERS) && columns.isOf(LOSERS)) || (rows.isOf(LOSERS) && columns.isOf(WINNERS));
        long shared = columns.labels.stream()
                .filter(Set.copyOf(rows.labels)::contains)
                .count();
        if (!named && shared > 0 && !mayBeWins()) {
            return headed(rows.name.isEmpty() ? "" : "judge");
        }
        if (named || 2 * shared >= Math.min(rows.labels.size(), columns.labels.size())) {
            if (rows.isOf(SIDES) && columns.isOf(SIDES)) {
                warn.accept("The table was read as the wins of each " + Words.quote(rows.name) + " over each "
                        + Words.quote(columns.name)
                        + ". If it counts meetings or goals, give the comparisons themselves.");
            }
            return (turned ? turned() : this).withoutMargins(warn).squared();
        }
        return rows.name.isEmpty() && shared > 0 ? headed("object") : this;
    }

    /** The diagonal of wins is empty or has one filler, whereas rows of ranks or ratings have no gap. */
    private boolean mayBeWins() {
        double[] diagonal = IntStream.range(0, cells.length)
                .filter(r -> columns.labels.contains(rows.labels.get(r)))
                .mapToDouble(this::own)
                .toArray();
        boolean ranks = Arrays.stream(cells)
                .allMatch(row -> Arrays.equals(
                        Arrays.stream(row).sorted().toArray(),
                        IntStream.rangeClosed(1, row.length).asDoubleStream().toArray()));
        return !ranks
                && (Arrays.stream(diagonal).anyMatch(cell -> cell == 0)
                        || Arrays.stream(diagonal).distinct().count() == 1);
    }

    /** The cell of a row under its own label, or zero. */
    private double own(int row) {
        int column = columns.labels.indexOf(rows.labels.get(row));
        return column < 0 ? 0 : count(row, column);
    }

    private Crosstab withoutMargins(Consumer<String> warn) {
        // Two margins meet in the grand total, where an object has no wins over itself.
        OptionalInt both = summaries().filter(r -> own(r) > 0).findFirst();
        if (both.isPresent()) {
            int column = columns.labels.indexOf(rows.labels.get(both.getAsInt()));
            if (turned().summaries().anyMatch(c -> c == column)) {
                return without(both.getAsInt()).turned().without(column).turned();
            }
        }
        return withoutLoneMargin(warn).turned().withoutLoneMargin(warn).turned();
    }

    /** Only its name tells one margin from an unbeaten object whose wins happen to equal the others' sums. */
    private Crosstab withoutLoneMargin(Consumer<String> warn) {
        int[] suspects = summaries()
                .filter(r -> !columns.labels.contains(rows.labels.get(r)))
                .toArray();
        for (int r : suspects) {
            if (TOTAL.matcher(rows.labels.get(r)).matches()) {
                return without(r);
            }
        }
        if (cells.length > 2 && Arrays.stream(suspects).anyMatch(r -> r == cells.length - 1)) {
            warn.accept(Words.quote(rows.labels.get(cells.length - 1))
                    + " was read as data, but it holds the sums or means of the others."
                    + " If it is the table's margin, leave it out.");
        }
        return this;
    }

    /** The rows that hold the sums or the means of all others. */
    private IntStream summaries() {
        double[] sums = new double[columns.labels.size()];
        double[] filled = new double[sums.length];
        for (int r = 0; r < cells.length; r++) {
            for (int c = 0; c < sums.length; c++) {
                sums[c] += count(r, c);
                filled[c] += Double.isNaN(cells[r][c]) ? 0 : 1;
            }
        }
        BiPredicate<Integer, IntToDoubleFunction> isShare = (r, parts) -> IntStream.range(0, sums.length)
                .allMatch(c -> Math.abs(parts.applyAsDouble(c) * count(r, c) - sums[c]) <= 1e-9 * Math.abs(sums[c]));
        return IntStream.range(0, cells.length > 1 ? cells.length : 0)
                .filter(r -> isShare.test(r, c -> 2) || isShare.test(r, c -> filled[c]));
    }

    /** A table of winners and losers has no row for one who never won, and no column for one who never lost. */
    private Crosstab squared() {
        List<String> objects = Stream.concat(rows.labels.stream(), columns.labels.stream())
                .distinct()
                .toList();
        int[] places = columns.labels.stream().mapToInt(objects::indexOf).toArray();
        double[][] square = new double[objects.size()][objects.size()];
        for (int r = 0; r < cells.length; r++) {
            for (int c = 0; c < places.length; c++) {
                square[r][places[c]] = count(r, c);
            }
        }
        return new Crosstab(new Axis("object", objects), new Axis("", objects), square);
    }

    private double count(int row, int column) {
        return Double.isNaN(cells[row][column]) ? 0 : cells[row][column];
    }

    private Crosstab headed(String header) {
        return new Crosstab(new Axis(header, rows.labels), columns, cells);
    }

    private Crosstab without(int row) {
        int[] kept = IntStream.range(0, cells.length).filter(r -> r != row).toArray();
        return new Crosstab(
                new Axis(
                        rows.name,
                        Arrays.stream(kept).mapToObj(rows.labels::get).toList()),
                columns,
                Arrays.stream(kept).mapToObj(r -> cells[r]).toArray(double[][]::new));
    }

    private Crosstab turned() {
        double[][] turned = new double[columns.labels.size()][];
        Arrays.setAll(
                turned, c -> Arrays.stream(cells).mapToDouble(row -> row[c]).toArray());
        return new Crosstab(/* rows= */ columns, /* columns= */ rows, turned);
    }

    private void write(Path file) throws IOException {
        if (columns.labels.contains(rows.name) && !rows.name.isEmpty()) {
            throw new InputException("The table has a column called " + Words.quote(rows.name)
                    + ", which is the header of its rows' labels. Rename that column.");
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int r = 0; r < cells.length; r++) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>();
                if (!rows.name.isEmpty()) {
                    row.put(rows.name, rows.labels.get(r));
                }
                for (int c = 0; c < cells[r].length; c++) {
                    row.put(columns.labels.get(c), Double.isNaN(cells[r][c]) ? null : Json.count(cells[r][c]));
                }
                out.write(JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(row) + "\n");
            }
        }
    }
}
