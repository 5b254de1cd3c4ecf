package dev.pairworth.data;

import dev.pairworth.store.Dictionary;
import dev.pairworth.text.Lines;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One covariate: numeric if every value that is present is a number or true/false, and categorical otherwise.
 * Categories that differ only in letter case are one.
 */
@Internal
public final class Column {
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?\\d[\\d.]*+,[\\d.,]+");

    private final List<String> texts;
    private final double[] numbers;
    private final int[] codes;
    private final boolean numeric;
    private final @Nullable Supplier<InputException> flaw;

    Column(String source, String name, Dictionary values, int[] codes) {
        Map<String, String> spellings = values.texts().stream()
                .collect(Collectors.toMap(Texts::fold, text -> text, (a, b) -> a.compareTo(b) > 0 ? a : b));
        this.texts = values.texts().stream()
                .map(text -> spellings.getOrDefault(Texts.fold(text), text))
                .toList();
        this.numbers = texts.stream().mapToDouble(Column::parse).toArray();
        this.codes = codes;
        int[] words = IntStream.range(0, texts.size())
                .filter(code -> Double.isNaN(numbers[code]) && !Numbers.isMissing(texts.get(code)))
                .toArray();
        this.numeric = words.length == 0;
        long numberRows = Arrays.stream(codes)
                .filter(code -> !Double.isNaN(numbers[code]))
                .count();
        BitSet isWord = new BitSet();
        Arrays.stream(words).forEach(isWord::set);
        long wordRows = Arrays.stream(codes).filter(isWord::get).count();
        OptionalInt grouped = Arrays.stream(words)
                .filter(code -> WITH_COMMA.matcher(texts.get(code)).matches())
                .findFirst();
        if (grouped.isPresent()) {
            flaw = flaw(
                    source,
                    name,
                    values,
                    grouped.getAsInt(),
                    Message.of(
                            "in which a comma may mark decimals or thousands. Say what marks decimals with ",
                            Flag.DECIMAL.set("comma"),
                            " or ",
                            Flag.DECIMAL.set("point"),
                            "."));
        } else if (!numeric && numberRows > wordRows) {
            flaw = flaw(
                    source,
                    name,
                    values,
                    words[0],
                    "among numbers. Correct it, or leave the cell empty if the value is missing."
                            + " If the numbers are categories, put a letter before each.");
        } else {
            flaw = null;
        }
    }

    private static Supplier<InputException> flaw(
            String source, String name, Dictionary values, int code, Object cause) {
        String cell = "column " + Words.quote(name) + " holds "
                + Words.quote(values.texts().get(code)) + " ";
        long line = values.line(code);
        return () -> InputException.at(Lines.source(source, line), Lines.own(line), cell, cause);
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
            throw flaw.get();
        }
        return numeric;
    }

    /** Whether it mixes numbers with words, so that it can only name groups. */
    public boolean isMixed() {
        return flaw != null;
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

    /** The distinct values that are present, in sorted order. */
    public List<String> levels() {
        return texts.stream()
                .filter(text -> !Numbers.isMissing(text))
                .distinct()
                .sorted(Comparator.comparing(Texts::fold))
                .toList();
    }

    /** The rows divided by their values. */
    public Partition partition(String name) {
        return Partition.of(name, texts, codes);
    }

    int code(int row) {
        return codes[row];
    }

    /** The column in the given rows. */
    public Column select(int[] rows) {
        return new Column(this, rows);
    }

    /** The number that a cell spells, with 1 and 0 for true and false; otherwise NaN. */
    public static double parse(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        return Numbers.parse(text);
    }
}
