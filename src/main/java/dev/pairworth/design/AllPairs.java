package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design of rankings as one of all the pairs within them. The squares of k errors about their mean sum to 1 / k times
 * those of all their differences. So given normal utilities of variance 1/2, the effects have the likelihood of
 * independent pairs with errors of variance 1 and the weight 2 / k, and every move for such pairs applies.
 *
 * @param design of the pairs, with the same state
 * @param rows for each order, the row of each alternative against each later one
 */
public record AllPairs(Orders orders, Design design, int[][] rows) {
    public static AllPairs of(Design rankings, Orders orders) {
        Comparisons data = rankings.data();
        Comparisons.Builder builder = data.similar();
        data.judges().forEach(builder::judge);
        List<Observation> observations = data.observations();
        int[] source = new int[orders.size()];
        IntStream.range(0, observations.size()).forEach(o -> source[orders.orderOf()[o]] = o);
        int[][] dataRows = new int[orders.size()][];
        for (int o = 0; o < dataRows.length; o++) {
            int size = orders.all().get(o).size();
            Observation each = observations.get(source[o]).times(2 * orders.weight()[o] / size);
            IntStream.Builder own = IntStream.builder();
            for (int i = 0; i < size; i++) {
                for (int j = i + 1; j < size; j++) {
                    own.add(builder.add(each.pair(i, j).withOutcome(1)).latestRow());
                }
            }
            dataRows[o] = own.build().toArray();
        }
        Design design = rankings.rebind(builder.build().withTablesOf(data));
        return new AllPairs(
                orders,
                design,
                Arrays.stream(dataRows)
                        .map(own -> Arrays.stream(own)
                                .map(r -> design.rows().rowOf()[r])
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** Whether no judge has more than one observation. */
    public boolean hasOneEach() {
        return Arrays.stream(orders.weight()).allMatch(count -> count == 1)
                && Arrays.stream(orders.judge()).distinct().count() == orders.size();
    }

    /** How many pairs it takes to go through every observation. */
    public static double cost(Orders orders) {
        return IntStream.range(0, orders.size())
                .mapToDouble(
                        o -> orders.weight()[o] * Math.pow(orders.all().get(o).size(), 2) / 2)
                .sum();
    }
}
