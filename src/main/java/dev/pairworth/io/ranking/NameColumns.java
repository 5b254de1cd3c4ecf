package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Columns in which each row names several objects. */
record NameColumns(RankingSheet sheet, List<Integer> columns) {
    private static final Pattern OBJECT =
            Pattern.compile(".*(" + String.join("|", RankingWords.ALTERNATIVE) + "|shown)");

    /** The series that names objects, one of words before one of numbers. */
    static Optional<Series> among(RankingSheet sheet, List<Series> all) {
        return all.stream()
                .filter(series -> new NameColumns(sheet, series.columns()).holdNames()
                        && (OBJECT.matcher(series.key()).matches()
                                || (new NameColumns(sheet, series.columns()).overlap() && !isNumeric(sheet, series))))
                .min(Comparator.comparing((Series series) -> isNumeric(sheet, series))
                        .thenComparing(series -> !OBJECT.matcher(series.key()).matches()));
    }

    static boolean isNumeric(RankingSheet sheet, Series series) {
        return sheet.header().holdsNumbers(series.columns().get(0));
    }

    /** A row's names, with an empty text where it has none. */
    List<String> in(Line line) {
        return columns.stream()
                .map(line::text)
                .map(text -> sheet.isBlank(text) ? "" : sheet.shared(text))
                .toList();
    }

    /** Whether most of the first rows name no object twice, and some name more than two. */
    boolean holdNames() {
        List<List<String>> rows = sheet.header().sample().stream()
                .map(line -> in(line).stream().filter(name -> !name.isEmpty()).toList())
                .toList();
        return rows.stream().anyMatch(names -> names.size() > 2)
                && 2
                                * rows.stream()
                                        .filter(names -> Set.copyOf(names).size() == names.size())
                                        .count()
                        >= rows.size();
    }

    /** Whether the columns draw on one stock of names. */
    boolean overlap() {
        Set<String> seen = new HashSet<>();
        return columns.stream()
                .anyMatch(column ->
                        names(column).stream().filter(name -> !seen.add(name)).count() > 0);
    }

    Set<String> names(int column) {
        return sheet.header().values(column).stream()
                .filter(text -> !sheet.isBlank(text))
                .collect(Collectors.toSet());
    }

    /** Refuses a header that is itself a row of data. */
    void requireHeader() {
        Header header = sheet.header();
        Set<String> all =
                columns.stream().flatMap(column -> names(column).stream()).collect(Collectors.toSet());
        if (sheet.options().hasHeader()
                && columns.stream()
                                .filter(c ->
                                        all.contains(header.name(c)) && Double.isNaN(Numbers.parse(header.name(c))))
                                .count()
                        > 1) {
            throw header.error("this row looks like a ranking and not like a header.")
                    .trying(Flag.NO_HEADER.any());
        }
    }
}
