package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the sets of objects that are linked by comparisons, directly or through others. */
public final class ConnectedComponents {
    private ConnectedComponents() {}

    /** Each object's group, numbered from 1 by falling size. */
    public static int[] of(Comparisons data) {
        int[] parent = IntStream.range(0, data.objects().size()).toArray();
        for (int r = 0; r < data.size(); r++) {
            for (int side : new int[] {data.first(r), data.second(r)}) {
                for (int k = 0; k < data.sideSize(side); k++) {
                    int a = root(parent, data.member(data.first(r), 0));
                    int b = root(parent, data.member(side, k));
                    parent[Math.max(a, b)] = Math.min(a, b);
                }
            }
        }
        int[] sizes = new int[parent.length];
        for (int i = 0; i < parent.length; i++) {
            sizes[root(parent, i)]++;
        }
        List<Integer> roots = IntStream.range(0, parent.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -sizes[i]))
                .toList();
        int[] number = new int[parent.length];
        for (int k = 0; k < number.length; k++) {
            number[roots.get(k)] = k + 1;
        }
        return IntStream.range(0, parent.length)
                .map(i -> number[root(parent, i)])
                .toArray();
    }

    /** The representative of a set, in a union-find forest with path halving. */
    public static int root(int[] parent, int object) {
        int at = object;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
