package dev.pairworth.design.bind;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Rows;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.design.loading.Entries;
import dev.pairworth.design.loading.Loading;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The objects on the two sides of each row, and loadings that give each of them a value. */
public record Sides(Comparisons data, Rows rows) {
    /** Takes one object of a row, with 1 for the first side and -1 for the second. */
    interface Visitor {
        void visit(int row, int object, int sign);
    }

    /** A number for a row and one of its objects, which says whose value the object has there. */
    public interface Cell {
        long of(int row, int object);
    }

    void forEach(Visitor visitor) {
        for (int r = 0; r < rows.size(); r++) {
            for (int k = 0; k < data.sideSize(rows.first()[r]); k++) {
                visitor.visit(r, data.member(rows.first()[r], k), 1);
            }
            for (int k = 0; k < data.sideSize(rows.second()[r]); k++) {
                visitor.visit(r, data.member(rows.second()[r], k), -1);
            }
        }
    }

    /** The cells that occur, and the given ones, in rising order. */
    public long[] cells(Cell cell, LongStream more) {
        LongStream.Builder all = LongStream.builder();
        more.forEach(all);
        forEach((row, object, sign) -> all.add(cell.of(row, object)));
        long[] sorted = all.build().sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToLong(k -> sorted[k])
                .toArray();
    }

    public Loading loading(long[] cells, Cell cell) {
        return loading(cells.length, (row, object) -> Arrays.binarySearch(cells, cell.of(row, object)));
    }

    public Loading ofObjects() {
        return loading(data.objects().size(), (row, object) -> object);
    }

    public Loading loading(int size, IntBinaryOperator index) {
        if (data.teams().isEmpty()) {
            return new Contrast(
                    IntStream.range(0, rows.size())
                            .map(r -> index.applyAsInt(r, rows.first()[r]))
                            .toArray(),
                    IntStream.range(0, rows.size())
                            .map(r -> index.applyAsInt(r, rows.second()[r]))
                            .toArray(),
                    size);
        }
        return sparse(size, index);
    }

    /** A loading in which some rows have no values, and get the index -1. */
    public Loading partialLoading(int size, IntBinaryOperator index) {
        return IntStream.range(0, rows.size()).anyMatch(r -> index.applyAsInt(r, data.member(rows.first()[r], 0)) < 0)
                ? sparse(size, index)
                : loading(size, index);
    }

    private Loading sparse(int size, IntBinaryOperator index) {
        Entries entries = new Entries();
        forEach((row, object, sign) -> {
            if (index.applyAsInt(row, object) >= 0) {
                entries.add(row, index.applyAsInt(row, object), sign);
            }
        });
        return entries.build(size);
    }
}
