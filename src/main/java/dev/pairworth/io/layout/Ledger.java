package dev.pairworth.io.layout;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.store.Dictionary;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distinct rows of a file as they were spelled, with counts. What a spelling means can depend on the whole file,
 * so rows are counted first and understood afterwards; memory grows only with the distinct ones.
 */
final class Ledger {
    private static final int FIRST = 0;
    private static final int SECOND = 1;
    private static final int VERDICT = 2;
    private static final int JUDGE = 3;
    private static final int EXTRAS = 4;
    static final int EARLY_ROWS = 1000;

    /** About what a distinct text costs, in a dictionary here and again in the finished comparisons. */
    private static final int BYTES_PER_TEXT = 220;

    private final Sheet sheet;
    private final Dictionary objects = new Dictionary();
    private final List<Dictionary> dictionaries = new ArrayList<>();
    private final Tally tally;
    private final int[] key;
    private final double[] firstCounts = new double[EARLY_ROWS];
    private long[] lines = new long[16];

    Ledger(Sheet sheet, int extras) {
        this.sheet = sheet;
        key = new int[EXTRAS + extras];
        tally = new Tally(key.length);
        IntStream.range(0, key.length).forEach(c -> dictionaries.add(c <= SECOND ? objects : new Dictionary()));
    }

    /** Sets the judge and the further cells of the comparisons that follow. */
    void begin(Line line, String judge, String... extras) {
        key[JUDGE] = dictionaries.get(JUDGE).code(judge, line.number());
        for (int c = 0; c < extras.length; c++) {
            key[EXTRAS + c] = dictionaries.get(EXTRAS + c).code(extras[c], line.number());
        }
    }

    /** Returns the row, or -1 for a count of zero. */
    int add(Line line, String first, String second, String verdict, double count) {
        key[FIRST] = objects.code(first, line.number());
        key[SECOND] = objects.code(second, line.number());
        if (count == 0) {
            return -1;
        }
        key[VERDICT] = dictionaries.get(VERDICT).code(verdict, line.number());
        int known = tally.size();
        int row = tally.add(key, count);
        if (row == known) {
            lines = known < lines.length ? lines : Arrays.copyOf(lines, known + known / 2);
            lines[known] = line.number();
            if (known < EARLY_ROWS) {
                firstCounts[known] = count;
            }
            if (known % 4096 == 0) {
                checkSize(line);
            }
        }
        return row;
    }

    private void checkSize(Line line) {
        if (objects.texts().size() > Limits.OBJECTS) {
            throw sheet.error(
                    line.number(),
                    "by here there are more than " + Words.count(Limits.OBJECTS, "object")
                            + ". Check that the sides are names and not texts or row numbers, and choose them with ",
                    Role.FIRST.set(""),
                    " and ",
                    Role.SECOND.set(""),
                    ".");
        }
        long texts = dictionaries.stream()
                .skip(SECOND)
                .mapToLong(dictionary -> dictionary.texts().size())
                .sum();
        Memory.require(
                tally.size() * (16.0 * key.length + 64) + (double) texts * BYTES_PER_TEXT,
                sheet.source() + ", up to line " + sheet.number(line.number()) + ",",
                "leave out what makes its rows differ, such as judges (--judge none) or covariates",
                Role.JUDGE.set("none"));
    }

    int size() {
        return tally.size();
    }

    long line(int row) {
        return lines[row];
    }

    /** A row's first line, as a message gives it. */
    String number(int row) {
        return sheet.number(line(row));
    }

    /** What the first line of one of the early rows counted by itself. */
    double firstCount(int row) {
        return firstCounts[row];
    }

    double count(int row) {
        return tally.count(row);
    }

    String first(int row) {
        return text(row, FIRST);
    }

    String second(int row) {
        return text(row, SECOND);
    }

    String verdict(int row) {
        return text(row, VERDICT);
    }

    String judge(int row) {
        return text(row, JUDGE);
    }

    String extra(int row, int index) {
        return text(row, EXTRAS + index);
    }

    List<String> objects() {
        return objects.texts();
    }

    List<String> verdicts() {
        return dictionaries.get(VERDICT).texts();
    }

    List<String> extras(int index) {
        return dictionaries.get(EXTRAS + index).texts();
    }

    InputException error(int row, Object... parts) {
        return sheet.error(line(row), parts);
    }

    private String text(int row, int column) {
        return dictionaries.get(column).texts().get(tally.get(row, column));
    }
}
