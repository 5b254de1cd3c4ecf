package dev.pairworth.io.layout;

import dev.pairworth.data.SpareColumns;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Where the rows of a ledger went among the comparisons.
 *
 * @param rowOf the row that each went into, or the first of them; -1 if it was skipped
 * @param unnamed those that named no judge, and so went into a row for each of their comparisons
 */
record Placement(int[] rowOf, BitSet unnamed) {
    /** Visits the parts of some entries, each of which is a share of a ledger's row, or of none if that is -1. */
    void forEach(int[] rows, int entries, IntToDoubleFunction count, SpareColumns.Visitor visitor) {
        double[] placed = new double[unnamed.length()];
        for (int entry = 0; entry < entries; entry++) {
            int row = rows[entry];
            if (row < 0) {
                continue;
            }
            if (unnamed.get(row)) {
                double from = placed[row];
                placed[row] += count.applyAsDouble(entry);
                for (int k = (int) from; k < placed[row] - 1e-9; k++) {
                    visitor.visit(entry, rowOf[row] + k, Math.min(k + 1, placed[row]) - Math.max(k, from));
                }
            } else if (rowOf[row] >= 0) {
                visitor.visit(entry, rowOf[row], count.applyAsDouble(entry));
            }
        }
    }
}
