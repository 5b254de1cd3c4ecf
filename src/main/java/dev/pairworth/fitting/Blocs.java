package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.math.Buckets;
import dev.pairworth.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Finds the sets of objects that won, or lost, every comparison with the others. They are the strongly connected
 * components of the graph of wins that have edges in one direction only, and where there are any the likelihood has no
 * maximum (Ford, 1957). Single objects are left to {@link dev.pairworth.data.WinLossRecords}.
 */
final class Blocs {
    private static final int NAMED = 3;

    /** Takes an object that did not lose outright to another, and that other. */
    private interface Edge {
        void add(int from, int to);
    }

    private Blocs() {}

    static Optional<String> notice(Comparisons data) {
        int[] component = components(data);
        int n = component.length;
        boolean[] won = new boolean[n];
        boolean[] lost = new boolean[n];
        forEachEdge(data, (from, to) -> {
            won[component[from]] |= component[from] != component[to];
            lost[component[to]] |= component[from] != component[to];
        });
        Buckets members = Buckets.of(n, n, i -> component[i]);
        int[] groups = ConnectedComponents.of(data);
        int[] groupSizes = new int[n + 1];
        Arrays.stream(groups).forEach(group -> groupSizes[group]++);
        List<String> clauses = new ArrayList<>();
        for (int c = 0; c < n; c++) {
            int[] own = members.get(c);
            // The larger side is "the others", and so is the winning one of two halves.
            if (won[c] != lost[c]
                    && own.length > 1
                    && 2 * own.length + (won[c] ? 1 : 0) <= groupSizes[groups[own[0]]]) {
                clauses.add(Words.and(
                                Arrays.stream(own).mapToObj(data.objects()::get).toList())
                        + " "
                        + (won[c] ? data.wording().unbeatenBy() : data.wording().winlessAgainst())
                        + " the other objects");
            }
        }
        return clauses.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join("; ", clauses.subList(0, Math.min(NAMED, clauses.size())))
                        + (clauses.size() > NAMED
                                ? "; the like holds for " + Words.count(clauses.size() - NAMED, "further set")
                                : "")
                        + ", so the data bound the gap to those on one side only.");
    }

    /** A tie or a narrow win bounds a gap on both sides, so it is an edge each way. A shared place bounds none. */
    private static void forEachEdge(Comparisons data, Edge edge) {
        if (data.hasRankings()) {
            Arrays.stream(data.starts()).forEach(start -> linkPlaces(data, start, edge));
            return;
        }
        int strongest = data.grades().strongest();
        for (int r = 0; r < data.size(); r++) {
            if (data.outcome(r) > -strongest) {
                link(data, data.first(r), data.second(r), edge);
            }
            if (data.outcome(r) < strongest) {
                link(data, data.second(r), data.first(r), edge);
            }
        }
    }

    /** Links the alternatives in each place of an observation to those in the next. */
    private static void linkPlaces(Comparisons data, int start, Edge edge) {
        List<Integer> ahead = List.of();
        List<Integer> level = new ArrayList<>(List.of(data.first(start)));
        for (int r = start; r < start + data.span(start); r++) {
            if (data.outcome(r) != 0) {
                ahead = level;
                level = new ArrayList<>();
            }
            level.add(data.second(r));
            for (int side : ahead) {
                link(data, side, data.second(r), edge);
            }
        }
    }

    private static void link(Comparisons data, int from, int to, Edge edge) {
        for (int a = 0; a < data.sideSize(from); a++) {
            for (int b = 0; b < data.sideSize(to); b++) {
                edge.add(data.member(from, a), data.member(to, b));
            }
        }
    }

    /** Each object's component, numbered by one of its members. */
    private static int[] components(Comparisons data) {
        int n = data.objects().size();
        int[] start = new int[n + 1];
        forEachEdge(data, (from, to) -> start[from + 1]++);
        Arrays.parallelPrefix(start, Math::addExact);
        int[] targets = new int[start[n]];
        int[] next = start.clone();
        forEachEdge(data, (from, to) -> targets[next[from]++] = to);
        return components(new Buckets(start, targets), n);
    }

    /** The path-based search of Gabow (2000), with its own stack, since a chain of objects may be long. */
    private static int[] components(Buckets edges, int n) {
        int[] component = new int[n];
        Arrays.fill(component, -1);
        int[] depth = new int[n]; // on the stack of open objects, from 1; 0 before a visit
        int[] next = edges.start().clone();
        Deque<Integer> open = new ArrayDeque<>();
        Deque<Integer> roots = new ArrayDeque<>();
        Deque<Integer> path = new ArrayDeque<>();
        IntConsumer visit = object -> {
            List.of(open, roots, path).forEach(stack -> stack.push(object));
            depth[object] = open.size();
        };
        for (int origin = 0; origin < n; origin++) {
            if (depth[origin] == 0) {
                visit.accept(origin);
            }
            while (!path.isEmpty()) {
                int at = path.element();
                if (next[at] < edges.start()[at + 1]) {
                    int to = edges.items()[next[at]++];
                    if (depth[to] == 0) {
                        visit.accept(to);
                    }
                    while (component[to] < 0 && depth[roots.element()] > depth[to]) {
                        roots.pop();
                    }
                } else if (path.pop().equals(roots.element())) {
                    roots.pop();
                    while (component[at] < 0) {
                        component[open.pop()] = at;
                    }
                }
            }
        }
        return component;
    }
}
