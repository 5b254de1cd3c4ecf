package dev.pairworth.io.ranking;

import dev.pairworth.io.layout.Header;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A question of a survey with a column for each object, as Q1_1, Q1_2 and so on.
 *
 * @param items the number of each column's object
 * @param order the column that lists the objects shown, or -1
 * @param positions in its place, for each object the column that is filled if it was shown; or none
 */
record GridQuestion(
        String id, List<Integer> columns, List<String> items, List<String> labels, int order, List<Integer> positions) {
    private static final Pattern ITEM = Pattern.compile("(.+)_(\\d+)");

    /** The grids whose first rows mark at most two objects each, differently. */
    static List<GridQuestion> in(RankingSheet sheet) {
        Header header = sheet.header();
        List<String> ids =
                header.sheet().ids().size() == header.size() ? header.sheet().ids() : header.names();
        Map<String, Map<String, Integer>> grids = new LinkedHashMap<>();
        sheet.freeColumns().forEach(column -> {
            Matcher item = ITEM.matcher(ids.get(column));
            if (item.matches()) {
                grids.computeIfAbsent(item.group(1), any -> new LinkedHashMap<>())
                        .put(item.group(2), column);
            }
        });
        List<GridQuestion> found = new ArrayList<>();
        grids.forEach((id, items) -> {
            List<Integer> columns = List.copyOf(items.values());
            Map<String, Integer> positions = grids.getOrDefault(id + "_DO", Map.of());
            if (columns.size() > 2 && !id.endsWith("_DO") && holdsPicks(sheet, columns)) {
                found.add(new GridQuestion(
                        id,
                        columns,
                        List.copyOf(items.keySet()),
                        header.name(columns.get(0)).equals(ids.get(columns.get(0)))
                                ? List.copyOf(items.keySet())
                                : RankColumns.labels(columns.stream()
                                        .map(c ->
                                                header.name(c).replaceFirst("^" + Pattern.quote(ids.get(c) + ": "), ""))
                                        .toList()),
                        Math.max(ids.indexOf("DO-Q-" + id), ids.indexOf(id + "_DO")),
                        positions.isEmpty()
                                ? List.of()
                                : items.keySet().stream()
                                        .map(item -> positions.getOrDefault(item, -1))
                                        .toList()));
            }
        });
        return found;
    }

    /** Qualtrics can write 0 or -99 for what was seen and not picked. */
    static boolean isPassedOver(String text) {
        return text.equals("0") || text.equals("-99");
    }

    private static boolean holdsPicks(RankingSheet sheet, List<Integer> columns) {
        List<List<String>> rows = sheet.header().sample().stream()
                .map(line -> picks(sheet, columns, line))
                .filter(row -> !row.isEmpty())
                .toList();
        return rows.stream().flatMap(List::stream).distinct().count() <= 3
                && 2
                                * rows.stream()
                                        .filter(row ->
                                                row.size() == 2 && !row.get(0).equals(row.get(1)))
                                        .count()
                        > rows.size();
    }

    static List<String> picks(RankingSheet sheet, List<Integer> columns, Line line) {
        return columns.stream()
                .map(line::text)
                .filter(text -> !sheet.isBlank(text) && !isPassedOver(text))
                .toList();
    }

    boolean hasOrder() {
        return order >= 0 || !positions.isEmpty();
    }

    /** The objects that a row's display order lists, as places among the columns. */
    List<Integer> displayed(RankingSheet sheet, Line line) {
        if (order < 0) {
            return IntStream.range(0, positions.size())
                    .filter(k -> !Numbers.isMissing(line.text(positions.get(k))))
                    .boxed()
                    .toList();
        }
        List<Integer> shown = new ArrayList<>();
        for (String part :
                line.text(order).isEmpty() ? new String[0] : line.text(order).split("\\|", -1)) {
            int item = items.contains(part.strip()) ? items.indexOf(part.strip()) : labels.indexOf(part.strip());
            if (item < 0) {
                throw sheet.error(
                        line.number(),
                        "the display order of " + Words.quote(id) + " lists " + Words.quote(part)
                                + ", which has no column. Export all columns of the question.");
            }
            shown.add(item);
        }
        return shown;
    }
}
