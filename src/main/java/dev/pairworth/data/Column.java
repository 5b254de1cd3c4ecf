package dev.pairworth.data;

import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One covariate: numeric if every value that is present is a number or true/false, and categorical otherwise. */
public final class Column {
    private final List<String> texts;
    private final double[] numbers;
    private final int[] codes;
    private final boolean numeric;
    private final @Nullable String flaw;

    Column(String source, String name, Dictionary values, int[] codes) {
        this.texts = List.copyOf(values.texts());
        this.numbers = texts.stream().mapToDouble(Column::parse).toArray();
        this.codes = codes;
        int[] words = IntStream.range(0, texts.size())
                .filter(code -> Double.isNaN(numbers[code]) && !Numbers.isMissing(texts.get(code)))
                .toArray();
        this.numeric = words.length == 0;
        long numberRows = Arrays.stream(codes)
                .filter(code -> !Double.isNaN(numbers[code]))
                .count();
        long wordRows =
                IntStream.range(0, codes.length).filter(row -> !isMissing(row)).count() - numberRows;
        this.flaw = numeric || numberRows <= wordRows
                ? null
                : InputException.at(
                                source,
                                values.line(words[0]),
                                "column " + Words.quote(name) + " holds mostly numbers, but also "
                                        + Words.quote(texts.get(words[0]))
                                        + ". Correct it, or leave the cell empty if the value is missing. If the"
                                        + " numbers are categories, put a letter before each.")
                        .getMessage();
    }

    private Column(Column whole, int[] rows) {
        texts = whole.texts;
        numbers = whole.numbers;
        codes = Arrays.stream(rows).map(row -> whole.codes[row]).toArray();
        numeric = whole.numeric;
        flaw = whole.flaw;
    }

    /**
     * Whether the column holds numbers.
     *
     * @throws InputException if it mixes numbers with a few words, which are more likely slips than categories
     */
    public boolean isNumeric() {
        if (flaw != null) {
            throw new InputException(flaw);
        }
        return numeric;
    }

    public boolean isMissing(int row) {
        return Numbers.isMissing(text(row));
    }

    /** The value as a number, or NaN. */
    public double number(int row) {
        return numbers[codes[row]];
    }

    public String text(int row) {
        return texts.get(codes[row]);
    }

    Column select(int[] rows) {
        return new Column(this, rows);
    }

    private static double parse(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        return Numbers.parse(text);
    }
}
