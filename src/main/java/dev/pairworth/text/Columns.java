package dev.pairworth.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a table column by column, so that each header stands beside its cells. Any column but the first is left out if
 * its header is empty.
 *
 * @param <R> what one row shows
 */
public final class Columns<R> {
    private final List<R> items;
    private final List<TextTable.Column> columns = new ArrayList<>();

    private Columns(List<R> items) {
        this.items = items;
    }

    public static <R> Columns<R> of(List<R> items) {
        return new Columns<>(items);
    }

    /** Starts a table of the first items, up to a limit. */
    public static <R> Columns<R> of(List<R> items, int limit) {
        return of(items.subList(0, Math.min(limit, items.size())));
    }

    /** Starts a table whose rows are known by their indices. */
    public static Columns<Integer> ofIndices(int rows) {
        return of(IntStream.range(0, rows).boxed().toList());
    }

    public Columns<R> left(String header, Function<R, String> text) {
        return add(header, true, text.andThen(TextTable.Cell::of));
    }

    public Columns<R> right(String header, Function<R, String> text) {
        return cells(header, text.andThen(TextTable.Cell::of));
    }

    /** Adds numbers with so many decimals. */
    public Columns<R> decimals(String header, int places, ToDoubleFunction<R> value) {
        return numbers(header, number -> Words.decimal(number, places), value);
    }

    /** Adds numbers in any format, which sort by their values. */
    public Columns<R> numbers(String header, DoubleFunction<String> format, ToDoubleFunction<R> value) {
        return cells(header, item -> {
            double number = value.applyAsDouble(item);
            return TextTable.Cell.of(format.apply(number), number);
        });
    }

    /** Adds whole numbers such as ranks, without separators of thousands. */
    public Columns<R> integers(String header, ToDoubleFunction<R> value) {
        return numbers(header, number -> Long.toString((long) number), value);
    }

    /** Adds cells with keys or shades of their own, aligned right. */
    public Columns<R> cells(String header, Function<R, TextTable.Cell> cell) {
        return add(header, false, cell);
    }

    private Columns<R> add(String header, boolean left, Function<R, TextTable.Cell> cell) {
        if (columns.isEmpty() || !header.isEmpty()) {
            columns.add(new TextTable.Column(
                    left,
                    Stream.concat(
                                    Stream.of(TextTable.Cell.of(header)),
                                    items.stream().map(cell))
                            .toList()));
        }
        return this;
    }

    public TextTable table() {
        return new TextTable(columns);
    }
}
