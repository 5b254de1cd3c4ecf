package dev.pairworth.dependence;

import dev.pairworth.data.Partition;
import dev.pairworth.result.Dependence;
import dev.pairworth.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the candidates that a sample's columns give. */
final class Candidates {
    /** Time is cut into at most this many periods with equally many comparisons. */
    private static final int PERIODS = 8;

    private final Sample sample;
    private final Component objects;
    private final Component pairs;
    private final SideOrder sideOrder;
    private final boolean ofPairs;

    Candidates(Sample sample, Component objects, SideOrder sideOrder, boolean ofPairs) {
        this.ofPairs = ofPairs;
        this.sample = sample;
        this.objects = objects;
        this.sideOrder = sideOrder;
        pairs = Component.ofPairs(sample);
    }

    Component pairs() {
        return pairs;
    }

    List<Candidate> of(Partition column, Screen.Verdict verdict) {
        return switch (verdict) {
            case NOTHING -> List.of();
            case CATEGORY -> List.of(of(column, Dependence.Kind.OBJECT, Candidate.Standing.ASIDE));
            case CLUSTER -> clusters(column, Candidate.Standing.POSSIBLE);
            case NAMED_CLUSTER -> clusters(column, Candidate.Standing.LIKELY);
            case YEARS -> List.of(of(column, Dependence.Kind.TIME, Candidate.Standing.ASIDE));
            case DAYS ->
                Stream.concat(
                                Stream.of(of(column, Dependence.Kind.OBJECT, Candidate.Standing.POSSIBLE)),
                                column.size() < 4
                                        ? Stream.empty()
                                        : Stream.of(of(column, Dependence.Kind.TIME, Candidate.Standing.ASIDE)))
                        .toList();
        };
    }

    /**
     * Each way in which a cluster may act, the usual one first. Where a level has one pair, its objects' effects are
     * that pair's.
     */
    List<Candidate> clusters(Partition column, Candidate.Standing standing) {
        List<Dependence.Kind> kinds = new ArrayList<>();
        if (!ofPairs || sample.pairs().size() == 1 || !column.isNestedIn(sample.pairs())) {
            kinds.add(Dependence.Kind.OBJECT);
        }
        if (ofPairs && sample.pairs().size() > 1) {
            kinds.add(Dependence.Kind.PAIR);
        }
        if (sideOrder != SideOrder.WINNER_FIRST) {
            kinds.add(Dependence.Kind.FIRST);
        }
        return kinds.stream()
                .map(kind -> of(
                        column,
                        kind,
                        standing == Candidate.Standing.LIKELY && kind != kinds.get(0)
                                ? Candidate.Standing.POSSIBLE
                                : standing))
                .toList();
    }

    Candidate of(Partition column, Dependence.Kind kind, Candidate.Standing standing) {
        Component component = switch (kind) {
            case OBJECT, TASTES -> objects.within(column);
            case PAIR -> pairs.within(column);
            case FIRST, ORDER, THRESHOLDS -> Component.of(column, e -> 1);
            case TIME -> drift(column);
        };
        // Comparisons that lack a value share nothing, and as one large cluster they would drown the evidence of the
        // rest.
        int missing = column.levels().indexOf(Partition.MISSING);
        return new Candidate(
                new Source(column.name(), kind),
                column,
                missing < 0 ? component : component.without(e -> column.codes()[e] == missing),
                standing);
    }

    /**
     * Slow change is larger than fast, as in a random walk. A period has several days, which tells it from the form of
     * a day.
     */
    private Component drift(Partition times) {
        Component periods = objects.within(periods(times, Math.min(PERIODS, Math.max(2, times.size() / 2))));
        return objects.within(periods(times, 2)).plus(periods.scaled(k -> Math.sqrt(0.5)));
    }

    private Partition periods(Partition times, int count) {
        double[] totals = sample.totals(times);
        double[] numbers = times.levels().stream().mapToDouble(Numbers::parse).toArray();
        int[] period = new int[times.size()];
        double total = sample.total();
        double before = 0;
        for (int level : IntStream.range(0, times.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> numbers[k]))
                .toList()) {
            period[level] = Math.min(count - 1, (int) (count * (before + totals[level] / 2) / total));
            before += totals[level];
        }
        return new Partition(
                times.name(),
                Collections.nCopies(count, ""),
                Arrays.stream(times.codes()).map(level -> period[level]).toArray());
    }
}
