package dev.pairworth.data;

import java.util.Collections;
import java.util.Objects;
import java.util.stream.IntStream;

/** All that was asked, whether or not it was answered. */
@Internal
public final class Questions {
    private Questions() {}

    /**
     * The rows of the data in their order, and then the unanswered pairs of the same objects and judges, as wins of the
     * first side.
     */
    public static Comparisons of(Comparisons data) {
        if (data.unanswered().isEmpty()) {
            return data;
        }
        Comparisons pairs = data.unanswered().get();
        Comparisons.Builder builder = data.similar();
        builder.keepRowsApart();
        data.judges().forEach(builder::judge);
        IntStream.range(0, data.size()).mapToObj(data::get).forEach(builder::add);
        IntStream.range(0, pairs.size())
                .mapToObj(pairs::get)
                .filter(pair -> isKnown(pair, data))
                .map(pair -> new Comparison(
                        pair.first(),
                        pair.second(),
                        1,
                        pair.count(),
                        data.judges().isEmpty() ? null : pair.judge(),
                        pair.covariates()))
                .forEach(builder::add);
        return builder.build(data.reading()).withTablesOf(data);
    }

    private static boolean isKnown(Comparison pair, Comparisons data) {
        return Collections.binarySearch(data.sides(), pair.first()) >= 0
                && Collections.binarySearch(data.sides(), pair.second()) >= 0
                && (data.judges().isEmpty()
                        || Collections.binarySearch(data.judges(), Objects.requireNonNullElse(pair.judge(), "")) >= 0);
    }
}
