package dev.pairworth.predict;

import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Ranks objects, and finds from draws of their worths how sure the ranks are. */
public final class Ranking {
    private Ranking() {}

    /** The first parameters and columns of the draws are the objects' worths. */
    public static List<Standing> of(
            List<String> objects, List<Parameter> parameters, Draws draws, int[] groups, Workers workers) {
        int n = objects.size();
        int total = draws.chains() * draws.length();
        int[][] ranks = new int[n][total];
        List<double[]> bests = workers.map(draws.chains(), chain -> rankChain(draws, chain, ranks));
        double[] estimates = parameters.stream()
                .limit(n)
                .mapToDouble(Parameter::estimate)
                .sorted()
                .toArray();
        List<Standing> standings = workers.map(n, i -> {
            Arrays.sort(ranks[i]);
            int outside = (int) (0.025 * total);
            return new Standing(
                    objects.get(i),
                    rank(estimates, parameters.get(i).estimate()),
                    parameters.get(i),
                    ranks[i][outside],
                    ranks[i][total - 1 - outside],
                    bests.stream().mapToDouble(best -> best[i]).sum() / total,
                    groups[i]);
        });
        return standings.stream()
                .sorted(Comparator.comparingInt(Standing::rank))
                .toList();
    }

    /** Fills in one chain's ranks, and returns how often each object led. Equal leaders share the credit. */
    private static double[] rankChain(Draws draws, int chain, int[][] ranks) {
        int n = ranks.length;
        double[] best = new double[n];
        double[] sorted = new double[n];
        for (int d = 0; d < draws.length(); d++) {
            for (int i = 0; i < n; i++) {
                sorted[i] = draws.get(chain, d, i);
            }
            Arrays.sort(sorted);
            int leaders = n - Vectors.countBelow(sorted, sorted[n - 1]);
            for (int i = 0; i < n; i++) {
                int rank = rank(sorted, draws.get(chain, d, i));
                ranks[i][chain * draws.length() + d] = rank;
                best[i] += rank == 1 ? 1.0 / leaders : 0;
            }
        }
        return best;
    }

    private static int rank(double[] sorted, double worth) {
        return 1 + sorted.length - Vectors.countBelow(sorted, Math.nextUp(worth));
    }
}
