package dev.pairworth.predict;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Bracket;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Works out a knock-out's chances exactly under each draw of the worths, and averages them. */
public final class Knockout {
    private static final String BYE = "bye";
    private static final int MOST_PLACES = 256;

    /** So many draws are taken, or fewer where they would hold more games than the next number. */
    private static final int DRAWS = 10_000;

    private static final int GAMES = 20_000_000;

    private final Schedule schedule;
    private final List<String> names = new ArrayList<>();

    /** Each entrant's place in the bracket, rising. */
    private final int[] places;

    private final int rounds;

    /** The first entrant meets the second, the third the fourth, and so on. The change is applied to each game. */
    public Knockout(Forecaster forecaster, List<String> entrants, UnaryOperator<Matchup> change) {
        int size = entrants.size();
        boolean byeIsObject = forecaster.design().data().objects().stream().anyMatch(BYE::equalsIgnoreCase);
        places = IntStream.range(0, size)
                .filter(k -> byeIsObject || !BYE.equalsIgnoreCase(entrants.get(k)))
                .toArray();
        if (places.length < 2 || size > MOST_PLACES) {
            throw new InputException("A bracket takes from 2 to " + MOST_PLACES + " entrants, not "
                    + Words.number(places.length < 2 ? places.length : size) + ".");
        }
        if (Integer.bitCount(size) != 1) {
            throw new InputException("A bracket has 2, 4, 8 or another power of two of places, and this one has " + size
                    + ". Fill it up to " + 2 * Integer.highestOneBit(size) + " by writing " + Words.quote(BYE)
                    + " as the opponent of each entrant that skips the first round.");
        }
        rounds = Integer.numberOfTrailingZeros(size);
        schedule = new Schedule(forecaster, "A bracket");
        boolean ordered = forecaster.fit().setup().model().hasOrder();
        for (int place : places) {
            String name = schedule.side(entrants.get(place));
            if (names.contains(name)) {
                throw new InputException(Words.quote(name) + " is in the bracket twice. Name each entrant once.");
            }
            for (String earlier : names) {
                Matchup game = Matchup.of(earlier, name);
                schedule.add(change.apply(ordered ? game.with(Queries.ORDER, 0) : game));
            }
            names.add(name);
        }
    }

    public Bracket play() {
        int n = names.size();
        int count = Math.min(DRAWS, GAMES / (n * (n - 1) / 2));
        double[][] through = new double[n][rounds];
        for (Sums part : schedule.draw(count, Sums::new)) {
            IntStream.range(0, n).forEach(i -> Vectors.addScaled(through[i], 1, part.through[i]));
        }
        return new Bracket(
                IntStream.range(0, n)
                        .mapToObj(i -> new Bracket.Entry(
                                names.get(i),
                                Arrays.stream(through[i])
                                        .mapToObj(sum -> sum / count)
                                        .toList()))
                        .sorted(Comparator.comparingDouble(entry -> -entry.win()))
                        .toList(),
                schedule.remarks());
    }

    /** Adds up each entrant's chance of getting through each round. */
    private final class Sums implements Schedule.Tally {
        private final double[][] through = new double[places.length][rounds];

        @Override
        public void add(int draw, double[][] chances, Variates random) {
            double[] reach = new double[places.length];
            Arrays.fill(reach, 1);
            for (int round = 0; round < rounds; round++) {
                double[] next = reach.clone();
                for (int j = 0; j < places.length; j++) {
                    for (int i = j - 1; i >= 0 && places[i] >> (round + 1) == places[j] >> (round + 1); i--) {
                        if (places[i] >> round != places[j] >> round) {
                            double first = decided(chances[j * (j - 1) / 2 + i]);
                            next[i] -= reach[i] * reach[j] * (1 - first);
                            next[j] -= reach[i] * reach[j] * first;
                        }
                    }
                }
                for (int i = 0; i < places.length; i++) {
                    reach[i] = Math.max(0, next[i]);
                    through[i][round] += reach[i];
                }
            }
        }

        /** The first side's chance when ties are replayed. */
        private static double decided(double[] chances) {
            double either = chances[Schedule.WIN] + chances[Schedule.LOSS];
            return either > 0 ? chances[Schedule.WIN] / either : 0.5;
        }
    }
}
