package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Buckets;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The sets of three objects whose three pairs were all compared, by anyone or by one judge. */
final class Triads {
    /** The most triads. Beyond it, only those among the first objects or judges are used. */
    static final int MAX = 2_000_000;

    /** How many triads there are whose pairs all have a win, and how many violate each kind of transitivity. */
    record Violations(int triads, int weak, int moderate, int strong) {}

    private final PairIndex pairs;

    /** The cells of ij, jk and ik, for each triad i < j < k in turn. */
    private final int[] cells;

    Triads(PairIndex pairs, int objects) {
        this.pairs = pairs;
        Tally corners = new Tally(2);
        IntUnaryOperator earlier = cell -> corners.add(new int[] {pairs.judge(cell), pairs.earlier(cell)}, 1);
        int[] from = IntStream.range(0, pairs.size()).map(earlier).toArray();
        int[] to = IntStream.range(0, pairs.size())
                .map(cell -> corners.add(new int[] {pairs.judge(cell), pairs.later(cell)}, 1))
                .toArray();
        Buckets leaving = Buckets.of(from.length, corners.size(), cell -> from[cell]);
        int[] reaching = new int[objects];
        Arrays.fill(reaching, -1);
        IntStream.Builder found = IntStream.builder();
        for (int corner = 0, count = 0; corner < corners.size() && count < MAX; corner++) {
            int[] own = leaving.get(corner);
            for (int ik : own) {
                reaching[pairs.later(ik)] = ik;
            }
            for (int ij : own) {
                for (int e = leaving.start()[to[ij]]; e < leaving.start()[to[ij] + 1] && count < MAX; e++) {
                    int ik = reaching[pairs.later(leaving.items()[e])];
                    if (ik >= 0) {
                        found.add(ij).add(leaving.items()[e]).add(ik);
                        count++;
                    }
                }
            }
            for (int ik : own) {
                reaching[pairs.later(ik)] = -1;
            }
        }
        cells = found.build().toArray();
    }

    static long[] circlesByJudge(Comparisons data) {
        PairIndex answers = new PairIndex(data, true);
        long[] circles = new long[data.judges().size()];
        new Triads(answers, data.sides().size()).circular(answers.observed(), circles);
        return circles;
    }

    int size() {
        return cells.length / 3;
    }

    /** The share of circles among the triads whose pairs each have a majority; counts each judge's circles too. */
    double circular(double[] table, long[] byJudge) {
        int decided = 0;
        int circles = 0;
        for (int t = 0; t < cells.length; t += 3) {
            double ij = lead(table, cells[t]);
            double jk = lead(table, cells[t + 1]);
            double ik = lead(table, cells[t + 2]);
            decided += ij * jk * ik == 0 ? 0 : 1;
            if (ij * jk > 0 && ij * ik < 0) {
                circles++;
                byJudge[pairs.judge(cells[t])]++;
            }
        }
        return decided == 0 ? Double.NaN : (double) circles / decided;
    }

    /**
     * Counts violations of stochastic transitivity. With ties left out, and a preferred to b and b to c at least half
     * the time, the share of a over c must reach a half (weak), the smaller of the two shares (moderate) or the larger
     * (strong).
     */
    Violations violations(double[] table) {
        double[] leads = new double[pairs.size()];
        Arrays.setAll(leads, cell -> lead(table, cell) / (table[3 * cell] + table[3 * cell + 2]));
        int[] reached = new int[4];
        for (int t = 0; t < cells.length; t += 3) {
            double x = leads[cells[t]];
            double y = leads[cells[t + 1]];
            double z = -leads[cells[t + 2]];
            if (!Double.isNaN(x + y + z)) {
                reached[Math.max(bestLevel(x, y, z), bestLevel(-x, -y, -z))]++;
            }
        }
        return new Violations(
                Arrays.stream(reached).sum(),
                reached[0],
                reached[0] + reached[1],
                reached[0] + reached[1] + reached[2]);
    }

    /** The strongest transitivity of an order that begins anywhere on a circle, from the leads round it. */
    private static int bestLevel(double x, double y, double z) {
        return Math.max(level(x, y, -z), Math.max(level(y, z, -x), level(z, x, -y)));
    }

    private static int level(double ab, double bc, double ac) {
        if (ab < 0 || bc < 0 || ac < 0) {
            return 0;
        }
        return ac >= Math.max(ab, bc) ? 3 : ac >= Math.min(ab, bc) ? 2 : 1;
    }

    private static double lead(double[] table, int cell) {
        return table[3 * cell] - table[3 * cell + 2];
    }
}
