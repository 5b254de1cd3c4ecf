package dev.pairworth.dependence;

import dev.pairworth.math.Buckets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the order in which a file lists the sides can tell. */
enum SideOrder {
    /** The winner is first, so the order is the outcome. */
    WINNER_FIRST,
    /** The sides follow one fixed order of the objects, whose effect could not be told from their worths. */
    FIXED,
    VARIED;

    /** A file in which the second side has a smaller share of the wins lists winners first, with a few slips. */
    private static final double LEAST_WINS = 0.02;

    static SideOrder of(Sample sample) {
        IntToDoubleFunction wins = sign -> IntStream.range(0, sample.size())
                .filter(e -> sign * sample.outcome(e) > 0)
                .mapToDouble(e -> sample.counts()[e])
                .sum();
        double first = wins.applyAsDouble(1);
        double second = wins.applyAsDouble(-1);
        if (sample.data().reading().winnerFirst() || Math.min(first, second) <= LEAST_WINS * (first + second)) {
            return WINNER_FIRST;
        }
        return sample.data().teams().isPresent() || hasCycle(sample) ? VARIED : FIXED;
    }

    /** Takes away the objects that nothing is listed before, until none is left or none can go (Kahn, 1962). */
    private static boolean hasCycle(Sample sample) {
        int objects = sample.data().objects().size();
        Buckets byFirst = Buckets.of(sample.size(), objects, sample::first);
        int[] before = new int[objects];
        IntStream.range(0, sample.size()).forEach(e -> before[sample.second(e)]++);
        Deque<Integer> free = IntStream.range(0, objects)
                .filter(i -> before[i] == 0)
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!free.isEmpty()) {
            for (int e : byFirst.get(free.pop())) {
                if (--before[sample.second(e)] == 0) {
                    free.push(sample.second(e));
                }
            }
        }
        return Arrays.stream(before).anyMatch(count -> count > 0);
    }
}
