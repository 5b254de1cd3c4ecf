package dev.pairworth.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Collects observations, and counts equal ones together. If all have two alternatives, they become plain comparisons.
 */
@Internal
public final class ObservationBuilder {
    /** The rows' shares of a count are multiples of one over this, so that sums of them are exact, in any order. */
    private static final double GRAIN = 1 << 24;

    private record Tallied(long line, double count) {}

    private final Map<Observation, Tallied> distinct = new LinkedHashMap<>();
    private final Comparisons.Builder rows;
    private boolean hasRuns;

    /** Keeps the named covariates of whole observations, and of their alternatives. */
    public ObservationBuilder(List<String> columns, List<String> ofAlternatives) {
        this(Comparisons.builder(Stream.concat(
                        columns.stream(),
                        ofAlternatives.stream().flatMap(stem -> Stream.of(Runs.FIRST + stem, Runs.SECOND + stem)))
                .toList()));
    }

    /** Wraps a builder that has no comparisons yet. */
    public ObservationBuilder(Comparisons.Builder rows) {
        this.rows = rows;
    }

    /** A builder that holds these observations, and declares the covariates that they have. */
    static ObservationBuilder of(Collection<Observation> all) {
        ObservationBuilder builder = new ObservationBuilder(
                all.stream()
                        .flatMap(each -> each.covariates().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                all.stream()
                        .flatMap(each -> each.alternatives().stream())
                        .flatMap(each -> each.covariates().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList());
        all.forEach(each -> builder.addAt(0, each));
        return builder;
    }

    /** The underlying builder, on which teams, objects and judges are declared. */
    public Comparisons.Builder rows() {
        return rows;
    }

    /** Line 0 stands for none. */
    public ObservationBuilder addAt(long line, Observation observation) {
        hasRuns |= observation.alternatives().size() > 2;
        distinct.merge(
                observation.count() == 1 ? observation : observation.times(1),
                new Tallied(line, observation.count()),
                (old, more) -> new Tallied(old.line(), old.count() + more.count()));
        return this;
    }

    public Comparisons build() {
        return build(Reading.of("your list"));
    }

    /** The reading will say that winners are listed first, as they are in the rows. */
    public Comparisons build(Reading reading) {
        if (!hasRuns) {
            distinct.forEach((each, tallied) ->
                    rows.addAt(tallied.line(), each.pair(0, 1).times(tallied.count())));
            return rows.build(reading.withWinnersFirst());
        }
        int size = distinct.keySet().stream()
                .mapToInt(each -> each.alternatives().size() - 1)
                .sum();
        Runs runs = new Runs(new int[size], new double[size]);
        rows.keepRowsApart();
        distinct.forEach((each, tallied) -> {
            int length = each.alternatives().size() - 1;
            double share = Math.floor(GRAIN / length) / GRAIN;
            for (int k = 0; k < length; k++) {
                int row = rows.addAt(
                                tallied.line(),
                                each.pair(k, k + 1)
                                        .times(tallied.count() * (k == 0 ? 1 - (length - 1) * share : share)))
                        .latestRow();
                runs.length()[row] = k == 0 ? length : 0;
                runs.count()[row] = tallied.count();
            }
        });
        return rows.build(reading.withWinnersFirst()).inRuns(runs);
    }
}
