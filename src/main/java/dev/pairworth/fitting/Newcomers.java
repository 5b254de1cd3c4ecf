package dev.pairworth.fitting;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Table;
import dev.pairworth.filter.Games;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The column of the objects' table that is 1 for those who joined later, and 0 for those who were there at first. */
final class Newcomers {
    private Newcomers() {}

    /** Marks those whose first comparison came after a day. A column that the user's table has is kept. */
    static Comparisons marked(Comparisons data, long founded) {
        if (data.objectTable().columns().containsKey(Model.NEWCOMER)) {
            return data;
        }
        long[] days = Calendar.days(data);
        Set<String> founders = new HashSet<>();
        for (int row = 0; row < days.length; row++) {
            for (int side : days[row] <= founded ? new int[] {data.first(row), data.second(row)} : new int[0]) {
                for (int k = 0; k < data.sideSize(side); k++) {
                    founders.add(data.objects().get(data.member(side, k)));
                }
            }
        }
        return marked(data, founders::contains);
    }

    /** Marks them for a model that {@code --over-time} wrote, when that is given again. */
    static Comparisons asNeeded(Comparisons data, @Nullable Model model) {
        boolean needed = model != null
                && model.has(Trait.CHANGES_IN_TIME)
                && model.covariates().contains(Model.NEWCOMER)
                && Names.in(data.covariates(), Model.DATE).isPresent()
                && data.covariates().keySet().stream().noneMatch(name -> name.endsWith(Model.NEWCOMER))
                && !data.objectTable().columns().containsKey(Model.NEWCOMER);
        return needed ? marked(data, Games.of(data, Calendar.days(data)).founded(data.size())) : data;
    }

    /** Marks them as in an earlier table, which takes any object that it lacks for one. */
    static Comparisons markedAs(Comparisons data, Table earlier) {
        Column marks = earlier.columns().get(Model.NEWCOMER);
        return marks == null
                ? data
                : marked(data, name -> earlier.row(name) >= 0 && marks.number(earlier.row(name)) == 0);
    }

    private static Comparisons marked(Comparisons data, Predicate<String> isFounder) {
        Table given = data.objectTable();
        Map<String, Column> others = new LinkedHashMap<>(given.columns());
        others.remove(Model.NEWCOMER);
        Table.Builder table = Table.builder(
                given.names().isEmpty() ? data.reading().source() : given.source(),
                Stream.concat(others.keySet().stream(), Stream.of(Model.NEWCOMER))
                        .toList());
        for (String name : data.objects()) {
            int row = given.row(name);
            table.addAt(
                    0,
                    name,
                    Stream.concat(
                                    others.values().stream().map(column -> row < 0 ? "" : column.text(row)),
                                    Stream.of(isFounder.test(name) ? "0" : "1"))
                            .toList());
        }
        return data.withObjects(table.build());
    }
}
