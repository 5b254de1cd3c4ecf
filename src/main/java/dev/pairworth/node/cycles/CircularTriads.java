package dev.pairworth.node.cycles;

import dev.pairworth.design.CyclicLeads;
import dev.pairworth.design.Design;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Vectors;
import dev.pairworth.predict.Intervals;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Triad;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the triads that are likeliest to be circular. For each pair, a bit for each draw says who is ahead. */
final class CircularTriads {
    /** The search is cubic, so it takes only so many objects: those with the largest cycles. */
    private static final int MOST_OBJECTS = 300;

    private static final int MOST_DRAWS = 2048;
    private static final int LISTED = 20;

    /** Three objects, and the number of draws in which each is ahead of the next. */
    private record Circle(int a, int b, int c, int draws) {}

    private final Fit fit;
    private final CycleEffect cycles;
    private final List<String> names;
    private final int[] objects;
    private final int count;

    /** A bit for each draw in which one object is ahead of another, by their places in {@link #objects}. */
    private final long[][][] ahead;

    private CircularTriads(Fit fit, Design design, CycleEffect cycles, int[] shown) {
        this.fit = fit;
        this.cycles = cycles;
        names = design.data().objects();
        Map<String, Double> sizes =
                fit.parameters().stream().collect(Collectors.toMap(Parameter::name, Parameter::estimate, (a, b) -> a));
        objects = Arrays.stream(shown)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes.getOrDefault(cycles.sizeOf(names.get(i)), 0.0)))
                .limit(MOST_OBJECTS)
                .sorted(Comparator.comparingDouble(i -> -fit.parameters().get(i).estimate()))
                .mapToInt(i -> i)
                .toArray();
        count = Math.min(MOST_DRAWS, fit.states().size());
        ahead = new long[objects.length][objects.length][(count + Long.SIZE - 1) / Long.SIZE];
        Worths worths = Worths.of(design);
        for (int d = 0; d < count; d++) {
            double[] state = fit.states().get(d, count);
            mark(d, worths.at(state), cycles.leads(state));
        }
    }

    /** The likeliest first, among the objects that are shown; none without cycles. */
    static List<Triad> of(Fit fit, Design design, int[] shown) {
        return design.blocks(CycleEffect.class).stream()
                .flatMap(cycles -> new CircularTriads(fit, design, cycles, shown).likeliest().stream())
                .toList();
    }

    static List<String> notices(int[] shown) {
        return shown.length <= MOST_OBJECTS
                ? List.of()
                : List.of(
                        "Circular triads were sought among the " + MOST_OBJECTS + " objects with the largest cycles.");
    }

    private void mark(int draw, double[] worths, CyclicLeads.Leads leads) {
        for (int a = 0; a < objects.length; a++) {
            for (int b = 0; b < a; b++) {
                double lead = worths[objects[a]] - worths[objects[b]] + leads.of(objects[a], objects[b]);
                (lead > 0 ? ahead[a][b] : ahead[b][a])[draw / Long.SIZE] |= 1L << draw;
            }
        }
    }

    private List<Triad> likeliest() {
        PriorityQueue<Circle> best = new PriorityQueue<>(Comparator.comparingInt(Circle::draws));
        for (int a = 0; a < objects.length; a++) {
            for (int b = a + 1; b < objects.length; b++) {
                for (int c = a + 1; c < objects.length; c++) {
                    int draws = inAll(ahead[a][b], ahead[b][c], ahead[c][a]);
                    if (draws > (best.size() < LISTED ? 0 : best.element().draws())) {
                        best.add(new Circle(objects[a], objects[b], objects[c], draws));
                    }
                    if (best.size() > LISTED) {
                        best.remove();
                    }
                }
            }
        }
        return describe(best.stream()
                .sorted(Comparator.comparingInt(circle -> -circle.draws()))
                .toList());
    }

    private static int inAll(long[] first, long[] second, long[] third) {
        int sum = 0;
        for (int w = 0; w < first.length; w++) {
            sum += Long.bitCount(first[w] & second[w] & third[w]);
        }
        return sum;
    }

    private List<Triad> describe(List<Circle> circles) {
        double[][] sums = new double[circles.size()][count];
        for (int d = 0; d < count; d++) {
            CyclicLeads.Leads leads = cycles.leads(fit.states().get(d, count));
            for (int t = 0; t < sums.length; t++) {
                Circle each = circles.get(t);
                sums[t][d] = leads.of(each.a(), each.b()) + leads.of(each.b(), each.c()) + leads.of(each.c(), each.a());
            }
        }
        return IntStream.range(0, sums.length)
                .mapToObj(t -> new Triad(
                        IntStream.of(
                                        circles.get(t).a(),
                                        circles.get(t).b(),
                                        circles.get(t).c())
                                .mapToObj(names::get)
                                .toList(),
                        (double) circles.get(t).draws() / count,
                        Intervals.of(Vectors.mean(sums[t]), sums[t])))
                .toList();
    }
}
