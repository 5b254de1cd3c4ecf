package dev.pairworth.estimate.limited;

import dev.pairworth.design.Rows;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The data as limited information sees them: each pair of objects is an item, which a judge answers at most once.
 *
 * @param grades for each item and judge, the grade given to the earlier object, or -1
 */
public record Items(List<Item> items, int[][] grades) {
    public static final int MAX_ITEMS = 66;

    /** Why the data have no such form, if they have not. */
    public static Optional<String> obstacle(Unknowns unknowns) {
        Rows rows = unknowns.design().rows();
        Set<Item> items =
                IntStream.range(0, rows.size()).mapToObj(r -> item(unknowns, r)).collect(Collectors.toSet());
        long pairs = items.stream()
                .map(item -> List.of(item.first(), item.second()))
                .distinct()
                .count();
        if (items.size() > pairs) {
            return Optional.of(
                    "it needs each pair to have one mean, and covariates of judges or of comparisons give it several");
        }
        if (pairs > MAX_ITEMS) {
            return Optional.of("it takes at most " + MAX_ITEMS + " pairs, as 12 objects have");
        }
        long answers = IntStream.range(0, rows.size())
                .mapToObj(r -> List.of(rows.judge()[r], item(unknowns, r)))
                .distinct()
                .count();
        return answers < rows.total()
                ? Optional.of("it needs each judge to answer a pair at most once")
                : Optional.empty();
    }

    public static Items of(Unknowns unknowns) {
        Rows rows = unknowns.design().rows();
        Map<Item, int[]> grades =
                new TreeMap<>(Comparator.comparingInt(Item::first).thenComparingInt(Item::second));
        int judges = unknowns.design().data().judges().size();
        for (int r = 0; r < rows.size(); r++) {
            grades.computeIfAbsent(
                                    item(unknowns, r),
                                    item -> IntStream.generate(() -> -1)
                                            .limit(judges)
                                            .toArray())[rows.judge()[r]] =
                    unknowns.grade(r, unknowns.descends(r));
        }
        return new Items(List.copyOf(grades.keySet()), grades.values().toArray(int[][]::new));
    }

    /** Whether any item got more than one grade. */
    public boolean vary() {
        return Arrays.stream(grades)
                .anyMatch(own -> Arrays.stream(own)
                                .filter(grade -> grade >= 0)
                                .distinct()
                                .count()
                        > 1);
    }

    private static Item item(Unknowns unknowns, int row) {
        return unknowns.item(row, unknowns.descends(row));
    }
}
