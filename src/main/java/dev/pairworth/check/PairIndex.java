package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.store.Tally;

/**
 * Gathers the rows of the data by pair, or by judge and pair. A table has three entries for each such cell: the wins of
 * its earlier object, the ties, and the wins of its later object.
 */
final class PairIndex {
    private final Comparisons data;
    private final Tally cells = new Tally(3);
    private final int[] cellOf;

    PairIndex(Comparisons data, boolean byJudge) {
        this.data = data;
        cellOf = new int[data.size()];
        int[] key = new int[3];
        for (int r = 0; r < cellOf.length; r++) {
            key[0] = Math.min(data.first(r), data.second(r));
            key[1] = Math.max(data.first(r), data.second(r));
            key[2] = byJudge ? data.judge(r) : 0;
            cellOf[r] = cells.add(key, data.count(r));
        }
    }

    int size() {
        return cells.size();
    }

    /** Each cell's earlier side, later side and judge, with its count. */
    Tally cells() {
        return cells;
    }

    int judge(int cell) {
        return cells.get(cell, 2);
    }

    int earlier(int cell) {
        return cells.get(cell, 0);
    }

    int later(int cell) {
        return cells.get(cell, 1);
    }

    double count(int cell) {
        return cells.count(cell);
    }

    int cellOf(int row) {
        return cellOf[row];
    }

    double[] emptyTable() {
        return new double[3 * size()];
    }

    /** Adds outcomes of a row to a table; the sign is that of the outcome for the row's first side. */
    void add(double[] table, int row, int sign, double count) {
        table[3 * cellOf[row] + 1 + (data.first(row) < data.second(row) ? -sign : sign)] += count;
    }

    double[] observed() {
        double[] table = emptyTable();
        for (int r = 0; r < cellOf.length; r++) {
            add(table, r, Integer.signum(data.outcome(r)), data.count(r));
        }
        return table;
    }
}
