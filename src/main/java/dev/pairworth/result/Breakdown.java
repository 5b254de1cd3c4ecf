package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * What a {@link Fit} gives beside its parameters, once those are known.
 *
 * @param extras the results that belong to the model's nodes
 */
@Internal
public record Breakdown(
        Board board,
        List<Category> categories,
        List<JudgeReliability> judges,
        List<Standing> unadjusted,
        List<Extra.Rows<?>> extras) {
    /** Stands in until the breakdown has been worked out. */
    public static final Breakdown NONE = new Breakdown(
            new Board(List.of(), List.of(), Double.NaN, Map.of()), List.of(), List.of(), List.of(), List.of());

    public Breakdown {
        categories = List.copyOf(categories);
        judges = List.copyOf(judges);
        unadjusted = List.copyOf(unadjusted);
        extras = extras.stream()
                .sorted(Comparator.comparing(found -> found.extra().section().anchor()))
                .toList();
    }

    /** The extras' rows of one type. */
    public <T> List<T> rows(Class<T> type) {
        return extras.stream()
                .flatMap(found -> found.rows().stream())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
