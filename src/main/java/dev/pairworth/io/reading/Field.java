package dev.pairworth.io.reading;

import dev.pairworth.io.layout.Header;
import dev.pairworth.io.ranking.Series;
import dev.pairworth.io.ranking.Standings;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One column of the first rows. */
final class Field {
    /** The share of its cells that must be numbers for a column to hold results, beside words such as DNF. */
    private static final double MOSTLY = 0.7;

    private final int index;
    private final List<String> words;
    private final String[] cells;
    private final Map<String, String> spellings = new LinkedHashMap<>();
    private final int filled;
    private final boolean numeric;

    Field(Header header, int index, List<Line> lines, boolean headed) {
        this.index = index;
        words = headed ? Series.words(header.name(index)) : List.of();
        cells = new String[lines.size()];
        for (int row = 0; row < cells.length; row++) {
            String text = lines.get(row).text(index);
            cells[row] = Numbers.isMissing(text) || text.equals("\\N") ? "" : Texts.fold(text);
            spellings.putIfAbsent(cells[row], text);
        }
        spellings.remove("");
        filled = (int) Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
        numeric = filled > 0 && share(Field::isNumber) >= MOSTLY;
    }

    private static boolean isNumber(String text) {
        return text.length() < 25
                && (text.matches("[-+−$€£]?[\\d.,:]*\\d ?%?|e") // E is golf's even par
                        || (!Double.isNaN(Standings.place(text)) && !text.matches("(?i)[pt]\\d+")));
    }

    int index() {
        return index;
    }

    /** The words of its header, in lower case. */
    List<String> words() {
        return words;
    }

    /** A cell without letter case; empty if it is missing. */
    String cell(int row) {
        return cells[row];
    }

    int rows() {
        return cells.length;
    }

    int filled() {
        return filled;
    }

    Set<String> values() {
        return spellings.keySet();
    }

    /** The distinct values as they are written. */
    List<String> spellings() {
        return List.copyOf(spellings.values());
    }

    boolean isNumeric() {
        return numeric;
    }

    /** Whether it holds numbers that could be results, as those that only count the rows are not. */
    boolean isMeasure() {
        return numeric
                && (cells.length < 4
                        || IntStream.range(1, cells.length)
                                .anyMatch(row -> !(Numbers.parse(cells[row]) > Numbers.parse(cells[row - 1]))));
    }

    /** Whether it could be an attribute: words that come again, or a measure. */
    boolean mayDescribe() {
        return numeric ? isMeasure() : spellings.size() < filled;
    }

    /** Whether it has only the usual marks of a choice, such as 1 and 0, or yes and no. */
    boolean holdsMarks() {
        return spellings.size() <= 3 && share(text -> !Double.isNaN(Standings.mark(text))) == 1;
    }

    /** The column's values, the commonest first. */
    List<String> byFrequency() {
        return spellings().stream()
                .sorted(Comparator.comparingDouble(text -> -share(Texts.fold(text)::equals)))
                .toList();
    }

    /** The values that mark a choice: the usual ones, or else the rarer of two. */
    Set<String> marks() {
        return holdsMarks()
                ? values().stream().filter(text -> Standings.mark(text) == 1).collect(Collectors.toSet())
                : spellings.size() == 2 ? Set.of(Texts.fold(byFrequency().get(1))) : Set.of();
    }

    /** Whether its values could be names: words, or whole numbers that do more than count the rows. */
    boolean mayHoldNames() {
        return spellings.size() > 1
                && (!numeric || (isMeasure() && values().stream().allMatch(text -> text.matches("\\d+(\\.0)?"))));
    }

    /** The share of its filled cells that pass. */
    double share(Predicate<String> test) {
        Set<String> passing = values().stream().filter(test).collect(Collectors.toSet());
        return (double) Arrays.stream(cells).filter(passing::contains).count() / Math.max(1, filled);
    }
}
