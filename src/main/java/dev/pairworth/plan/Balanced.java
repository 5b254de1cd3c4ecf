package dev.pairworth.plan;

import dev.pairworth.data.InputException;
import dev.pairworth.math.Variates;
import dev.pairworth.result.Proposal;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Sizes;
import dev.pairworth.text.Words;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A starting design. The objects stand in a ring in random order, and each round pairs all of them with those a fixed
 * distance on. The first round takes neighbours, which links everything, and no pair comes again until all have come.
 */
public final class Balanced {
    private Balanced() {}

    /** Judges take the pairs in turn, each the given number. */
    public static Proposal of(List<String> objects, List<String> judges, int each, Variates random) {
        int n = objects.size();
        long total = (long) each * Math.max(1, judges.size());
        if (n < 2 || new HashSet<>(objects).size() < n) {
            throw new InputException("A design needs at least two objects, each with its own name.");
        }
        if (each < 1 || total > Sizes.MOST_PLANNED) {
            throw new InputException("A design has from 1 to " + Words.count(Sizes.MOST_PLANNED, "pair") + ".");
        }
        String[] ring = objects.toArray(String[]::new);
        random.shuffle(ring);
        Integer[] distances = IntStream.rangeClosed(2, n / 2).boxed().toArray(Integer[]::new);
        random.shuffle(distances);
        List<Proposal.Pair> pairs = new ArrayList<>();
        for (int round = 0; pairs.size() < total; round++) {
            int distance = round % (n / 2) == 0 ? 1 : distances[round % (n / 2) - 1];
            boolean turned = round / (n / 2) % 2 == 1;
            for (int from : starts(n, distance)) {
                String[] sides = {ring[from], ring[(from + distance) % n]};
                if (pairs.size() < total) {
                    pairs.add(new Proposal.Pair(
                            sides[turned ? 1 : 0],
                            sides[turned ? 0 : 1],
                            judges.isEmpty() ? null : judges.get(pairs.size() / each),
                            Double.NaN,
                            false));
                }
            }
        }
        return new Proposal(
                pairs,
                new Remarks(
                        List.of(),
                        total >= n - 1
                                ? List.of()
                                : List.of("Linking " + Words.count(n, "object") + " takes at least "
                                        + Words.count(n - 1, "pair") + ". Ask for more."),
                        true));
    }

    /**
     * Every other step along each of the round's cycles comes first, so that a round that is cut short is balanced too.
     */
    private static int[] starts(int n, int distance) {
        int cycles = BigInteger.valueOf(n).gcd(BigInteger.valueOf(distance)).intValue();
        int length = n / cycles;
        IntPredicate early = step -> step % 2 == 0 && step < length - 1;
        IntFunction<IntStream> along =
                step -> IntStream.range(0, cycles).map(cycle -> (int) ((cycle + (long) step * distance) % n));
        return IntStream.concat(
                        IntStream.range(0, length).filter(early),
                        IntStream.iterate(length - 1, step -> step > 0 && length > 2, step -> step - 1)
                                .filter(early.negate()))
                .flatMap(along)
                .toArray();
    }
}
