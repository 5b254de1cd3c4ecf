package dev.pairworth.bridge;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.pairworth.json.Json;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the lists of records in a result into typed columns, so that both packages make the same data frames. */
final class Tables {
    /** The lists that hold texts, so that an empty one is no table. */
    private static final Set<String> TEXTS = Set.of(
            "notices",
            "warnings",
            "unreliable",
            "leaning_on_prior",
            "won_all",
            "lost_all",
            "other_columns",
            "flags",
            "first_rows");

    private static final Set<String> PROSE =
            Set.of("notices", "warnings", "finding", "layout", "first_row", "reason", "source", "name");

    /** The columns of the plain form that hold names, however much those look like numbers. */
    private static final Set<String> NAMES = Set.of("first", "second", "judge", "object");

    private final UnaryOperator<String> wording;

    Tables(UnaryOperator<String> wording) {
        this.wording = wording;
    }

    /** A list within the records of a table becomes a table beside it, such as categories_ranking. */
    Map<String, @Nullable Object> of(Map<?, ?> result) {
        Map<String, @Nullable Object> shaped = new LinkedHashMap<>();
        result.forEach((name, value) -> {
            String key = String.valueOf(name);
            if (value instanceof List<?> list && !TEXTS.contains(key) && (list.isEmpty() || isRecords(list))) {
                Map<String, List<Map<String, @Nullable Object>>> tables = new LinkedHashMap<>();
                flatten(key, list, Map.of(), tables);
                tables.forEach((each, rows) -> shaped.put(each, table(rows)));
            } else {
                shaped.put(key, value instanceof Map<?, ?> map ? of(map) : worded(key, value));
            }
        });
        return shaped;
    }

    private static boolean isRecords(List<?> list) {
        return !list.isEmpty() && list.get(0) instanceof Map;
    }

    private @Nullable Object worded(String key, @Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(each -> worded(key, each)).toList();
        }
        return PROSE.contains(key) && value instanceof String text ? wording.apply(text) : value;
    }

    /** An inner table's rows begin with the texts of their outer row, or else with its number. */
    private void flatten(
            String name,
            List<?> records,
            Map<String, Object> outer,
            Map<String, List<Map<String, @Nullable Object>>> tables) {
        List<Map<String, @Nullable Object>> rows = tables.computeIfAbsent(name, key -> new ArrayList<>());
        for (Object each : records) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>(outer);
            Map<String, List<?>> inner = new LinkedHashMap<>();
            spread("", (Map<?, ?>) each, row, inner);
            rows.add(row);
            Map<String, Object> identity = new LinkedHashMap<>();
            row.forEach((key, value) -> {
                if (value instanceof String || (value != null && outer.containsKey(key))) {
                    identity.put(key, value);
                }
            });
            if (!name.equals("categories")) {
                identity.put(name + "_row", rows.size());
            }
            inner.forEach((key, list) -> flatten(name + "_" + key, list, identity, tables));
        }
    }

    private void spread(
            String prefix, Map<?, ?> record, Map<String, @Nullable Object> row, Map<String, List<?>> inner) {
        record.forEach((name, value) -> {
            String key = row.containsKey(prefix + name) ? prefix + name + "_" : prefix + name;
            if (value instanceof Map<?, ?> map) {
                spread(name.equals("covariates") ? prefix : key + "_", map, row, inner);
            } else if (value instanceof List<?> grades && name.equals("grades")) {
                for (Object grade : grades) {
                    Map<Object, Object> chance = new LinkedHashMap<>((Map<?, ?>) grade);
                    Object outcome = chance.remove("outcome");
                    chance.forEach(
                            (figure, p) -> row.put(figure.toString().replaceFirst("^p", "p_grade_" + outcome), p));
                }
            } else if (value instanceof List<?> places && (name.equals("p_place") || name.equals("p_round"))) {
                IntStream.range(0, places.size()).forEach(k -> row.put(key + "_" + (k + 1), places.get(k)));
            } else if (value instanceof List<?> list && (list.isEmpty() || isRecords(list))) {
                if (!list.isEmpty()) {
                    inner.put(key, list);
                }
            } else {
                boolean signed =
                        key.matches("home|order") && String.valueOf(value).matches("-?[01]");
                row.put(
                        key,
                        signed
                                ? number(String.valueOf(value))
                                : key.matches("finding|notices|warnings") ? worded(key, value) : value);
            }
        });
    }

    /** The comparisons that the plain form holds, without the guards that a spreadsheet needs. */
    static Json ofCsv(String csv) {
        List<CsvRecord> lines = CsvReader.builder().ofCsvRecord(csv).stream().toList();
        List<Json> columns = new ArrayList<>();
        for (int k = 0; k < lines.get(0).getFieldCount(); k++) {
            int place = k;
            String name = Texts.clean(lines.get(0).getField(k));
            List<String> cells = lines.stream()
                    .skip(1)
                    .map(line -> Texts.clean(line.getField(place)))
                    .toList();
            boolean named = NAMES.contains(name);
            boolean numeric = !named && cells.stream().allMatch(Tables::survivesAsNumber);
            boolean logical = !named && cells.stream().allMatch(cell -> cell.matches("(?i)true|false|"));
            Function<String, Object> parse = numeric ? Tables::number : logical ? Boolean::valueOf : cell -> cell;
            columns.add(column(
                    name,
                    cells.stream()
                            .<@Nullable Object>map(cell -> cell.isEmpty() ? null : parse.apply(cell))
                            .toList()));
        }
        return new Json().put("$table", columns);
    }

    /** An id such as 007, or one beyond a double's digits, stays text. */
    private static boolean survivesAsNumber(String cell) {
        return cell.isEmpty() || (!Double.isNaN(Numbers.parse(cell)) && !cell.matches("0\\d+|\\d{16,}"));
    }

    private static Number number(String cell) {
        return cell.matches("-?\\d{1,9}") ? (Number) Integer.valueOf(cell) : (Number) Numbers.parse(cell);
    }

    private static Json table(List<Map<String, @Nullable Object>> rows) {
        return new Json()
                .put(
                        "$table",
                        rows.stream()
                                .flatMap(row -> row.keySet().stream())
                                .distinct()
                                .map(name -> column(
                                        name,
                                        rows.stream()
                                                .<@Nullable Object>map(row -> row.get(name))
                                                .toList()))
                                .toList());
    }

    private static Json column(String name, List<@Nullable Object> values) {
        return new Json()
                .put("name", name)
                .put("type", type(name, values.stream().filter(Objects::nonNull).toList()))
                .put("values", values);
    }

    private static String type(String name, List<?> values) {
        if (name.matches("(last_)?date")
                && values.stream().allMatch(day -> day.toString().matches("[12]\\d{3}-\\d\\d-\\d\\d"))) {
            return "date";
        }
        if (values.isEmpty()) {
            return NAMES.contains(name) || name.equals("level") || name.equals("base") ? "text" : "number";
        }
        Object first = values.get(0);
        if (first instanceof Number) {
            return values.stream().allMatch(Integer.class::isInstance) ? "integer" : "number";
        }
        return first instanceof Boolean ? "logical" : first instanceof List ? "list" : "text";
    }
}
