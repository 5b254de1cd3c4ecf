package dev.pairworth.node.patterns;

import dev.pairworth.data.Grades;
import dev.pairworth.model.ParameterNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pairs of some objects, and the couples of pairs that share an object. An answer is a grade, counted from 0 for
 * the worst of the pair's earlier object. Couples are listed by the shared object, then by the later rival, then by the
 * earlier.
 *
 * @param scores of the grades, evenly from -1 to 1
 * @param one the first pair of each couple
 * @param sign turns the product of a couple's scores towards the shared object
 */
record Couples(int objects, double[] scores, boolean shared, int[] one, int[] other, int[] sign) {
    static final int MISSING = -1;

    static Couples of(int objects, Grades grades, boolean shared) {
        List<int[]> all = triples(objects);
        return new Couples(
                objects,
                IntStream.range(0, grades.count())
                        .mapToDouble(grade -> 2.0 * grade / (grades.count() - 1) - 1)
                        .toArray(),
                shared,
                all.stream().mapToInt(each -> pair(each[0], each[1])).toArray(),
                all.stream().mapToInt(each -> pair(each[0], each[2])).toArray(),
                all.stream()
                        .mapToInt(each -> (each[0] < each[1]) == (each[0] < each[2]) ? 1 : -1)
                        .toArray());
    }

    private static List<int[]> triples(int objects) {
        List<int[]> all = new ArrayList<>();
        for (int i = 0; i < objects; i++) {
            for (int k = 0; k < objects; k++) {
                for (int j = 0; j < k; j++) {
                    if (j != i && k != i) {
                        all.add(new int[] {i, j, k});
                    }
                }
            }
        }
        return all;
    }

    /** The pairs run 01, 02, 12, 03 and so on. */
    static int pair(int i, int j) {
        return Math.max(i, j) * (Math.max(i, j) - 1) / 2 + Math.min(i, j);
    }

    int pairs() {
        return objects * (objects - 1) / 2;
    }

    int grades() {
        return scores.length;
    }

    int size() {
        return sign.length;
    }

    int parameter(int couple) {
        return shared ? 0 : couple;
    }

    /** The shared object, and then its rivals. */
    List<String> names(String node, List<String> labels) {
        return triples(objects).stream()
                .map(each -> node + "["
                        + ParameterNames.quoted(
                                Arrays.stream(each).mapToObj(labels::get).toList()) + "]")
                .toList();
    }
}
