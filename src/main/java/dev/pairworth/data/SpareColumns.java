package dev.pairworth.data;

import dev.pairworth.store.Dictionary;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Columns that no model asked for, but by which comparisons may go together. They stand beside the data and split no
 * row there, so a fit pays for one only if it takes it up. They have a cell for each entry, such as a line of a file.
 *
 * @param parts shows a visitor how the entries make up the rows of the data
 * @param abandoned the columns that memory had no room for
 */
@Internal
public record SpareColumns(Consumer<Visitor> parts, int entries, Map<String, Cells> columns, List<String> abandoned) {
    public static final SpareColumns NONE = none(List.of());

    /** Is told that an entry holds so many of a row's comparisons. */
    public interface Visitor {
        void visit(int entry, int row, double count);
    }

    /** The text of each entry, and the way to spell a column of given texts. */
    public record Cells(IntFunction<String> text, Function<List<String>, UnaryOperator<String>> spelling) {
        /** A column with a row for each of these entries. */
        public Column at(String name, int[] entries) {
            Dictionary raw = new Dictionary();
            int[] codes = Arrays.stream(entries)
                    .map(entry -> raw.code(text.apply(entry), 0))
                    .toArray();
            Dictionary spelled = new Dictionary();
            UnaryOperator<String> spell = spelling.apply(raw.texts());
            int[] respelled = raw.texts().stream()
                    .mapToInt(each -> spelled.code(spell.apply(each), 0))
                    .toArray();
            return new Column(
                    "the comparisons",
                    name,
                    spelled,
                    Arrays.stream(codes).map(code -> respelled[code]).toArray());
        }
    }

    public static SpareColumns none(List<String> abandoned) {
        return new SpareColumns(visitor -> {}, 0, Map.of(), List.copyOf(abandoned));
    }

    SpareColumns renamed(UnaryOperator<String> name) {
        Map<String, Cells> all = new LinkedHashMap<>();
        columns.forEach((old, cells) -> all.put(name.apply(old), cells));
        return new SpareColumns(parts, entries, all, abandoned);
    }

    /** The rows of a store split by the named columns, which become covariates. */
    Store split(Store store, List<String> names) {
        int[] all = IntStream.range(0, entries).toArray();
        List<Column> whole = names.stream()
                .map(name -> Objects.requireNonNull(columns.get(name)).at(name, all))
                .toList();
        Tally tally = new Tally(1 + names.size());
        IntStream.Builder firsts = IntStream.builder();
        int[] key = new int[1 + names.size()];
        parts.accept((entry, row, count) -> {
            Arrays.setAll(key, c -> c == 0 ? row : whole.get(c - 1).code(entry));
            int known = tally.size();
            if (tally.add(key, count) == known) {
                firsts.add(entry);
            }
        });
        int[] kept = firsts.build().toArray();
        return store.select(tally.column(0), tally.counts())
                .withCovariates(covariates -> IntStream.range(0, names.size())
                        .forEach(c -> covariates.put(names.get(c), whole.get(c).select(kept))));
    }
}
