package dev.pairworth.cli;

import dev.pairworth.Plan;
import dev.pairworth.data.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a flag that takes N|FILE names: so many objects or judges, whose names are made only when asked for, or a table.
 */
record Roster(String stem, int size, Table table) {
    static Roster of(@Nullable String flag, String stem, int otherwise, Function<Path, Table> reader) {
        if (flag == null || isCount(flag)) {
            return new Roster(stem, flag == null ? otherwise : Integer.parseInt(flag), Table.EMPTY);
        }
        Table table = reader.apply(Path.of(flag));
        return new Roster(stem, table.names().size(), table);
    }

    static boolean isCount(@Nullable String flag) {
        return flag != null && flag.matches("\\d{1,9}");
    }

    List<String> names() {
        return table.names().isEmpty() ? Plan.numbered(stem, size) : List.copyOf(table.names());
    }
}
