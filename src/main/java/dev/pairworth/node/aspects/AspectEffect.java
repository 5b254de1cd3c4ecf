package dev.pairworth.node.aspects;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Table;
import dev.pairworth.design.Effect;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Node;
import dev.pairworth.model.Origin;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Elimination by aspects (Tversky, 1972). Every object has an aspect of its own, and may share others. Shared aspects
 * drop out of a comparison, and the odds are the ratio of the values of those that are left on each side.
 *
 * @param logs the logarithm of each aspect's value, the objects' own first
 * @param ofObjects each object's aspects
 * @param left for each row, the aspects that only its first side has, and then those that only its second has
 */
public record AspectEffect(String name, List<String> labels, NormalBlock logs, int[][] ofObjects, int[][][] left)
        implements Effect {

    static AspectEffect of(Origin origin, Node.Aspects node, Sides sides, Allocation allocation) {
        Comparisons data = sides.data();
        Function<Message, InputException> error = message -> origin.error(node.name() + "/aspects", message);
        if (data.teams().isPresent()) {
            throw error.apply(Message.of("aspects belong to single objects. Leave out --teams."));
        }
        List<String> labels = Stream.concat(data.objects().stream(), node.shared().keySet().stream())
                .toList();
        List<Set<Integer>> has = IntStream.range(0, data.objects().size())
                .<Set<Integer>>mapToObj(i -> new TreeSet<>(Set.of(i)))
                .toList();
        node.shared().forEach((aspect, members) -> {
            if (data.objects().contains(aspect)) {
                throw error.apply(Message.of(Words.quote(aspect)
                        + " is the name of an object, which has that aspect already. Rename the shared one."));
            }
            Set<Integer> owners = owners(data, aspect, members, error);
            if (owners.size() < 2 || owners.size() == has.size()) {
                throw error.apply(Message.of(
                        "the aspect " + Words.quote(aspect) + " must belong to at least two objects, and not to all,"
                                + " or no comparison can tell its value. Remove it."));
            }
            owners.forEach(i -> has.get(i).add(labels.indexOf(aspect)));
        });
        Rows rows = sides.rows();
        BiFunction<Integer, Integer, int[]> only = (i, j) -> has.get(i).stream()
                .filter(aspect -> !has.get(j).contains(aspect))
                .mapToInt(aspect -> aspect)
                .toArray();
        NormalBlock logs = allocation.add(new NormalBlock(
                labels.stream()
                        .map(label -> node.name() + ".log[" + label + "]")
                        .toList(),
                allocation.allocate(node.name(), "aspects", "logarithms", labels),
                node.sd(),
                Math.min(node.sd(), 0.5)));
        return new AspectEffect(
                node.name(),
                labels,
                logs,
                has.stream()
                        .map(own -> own.stream().mapToInt(aspect -> aspect).toArray())
                        .toArray(int[][]::new),
                IntStream.range(0, rows.size())
                        .mapToObj(r -> new int[][] {
                            only.apply(rows.first()[r], rows.second()[r]), only.apply(rows.second()[r], rows.first()[r])
                        })
                        .toArray(int[][][]::new));
    }

    /**
     * The objects that have an aspect: those listed, or without a list those for which the objects' column of that name
     * is true or 1.
     */
    private static Set<Integer> owners(
            Comparisons data, String aspect, List<String> members, Function<Message, InputException> error) {
        if (!members.isEmpty()) {
            members.stream()
                    .filter(member -> !data.objects().contains(member))
                    .findFirst()
                    .ifPresent(member -> {
                        throw error.apply(Message.of("the data have no object " + Words.quote(member) + ". "
                                + Spelling.suggest(member, data.objects())));
                    });
            return members.stream().map(data::indexOf).collect(Collectors.toSet());
        }
        Table table = data.objectTable();
        Column column = table.columns().get(aspect);
        if (column == null) {
            throw error.apply(Message.of(
                    "the objects' table has no column " + Words.quote(aspect) + ". Give it with ",
                    Flag.OBJECTS.any(),
                    ", or list who has the aspect, as in '" + aspect + ": [A, B]'."));
        }
        return IntStream.range(0, data.objects().size())
                .filter(i -> {
                    int row = table.row(data.objects().get(i));
                    if (row < 0 || (column.number(row) != 0 && column.number(row) != 1)) {
                        throw error.apply(Message.of(table.source() + " must say with 1 or 0 whether "
                                + Words.quote(data.objects().get(i)) + " has the aspect " + Words.quote(aspect) + "."));
                    }
                    return column.number(row) == 1;
                })
                .boxed()
                .collect(Collectors.toSet());
    }

    @Override
    public int offset() {
        return logs.offset();
    }

    /** The values are those of {@link #logs}. */
    @Override
    public int size() {
        return 0;
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        double[] values = values(state);
        for (int r = 0; r < byRow.length; r++) {
            byRow[r] += Math.log(sum(values, left[r][0]) / sum(values, left[r][1]));
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        double[] values = values(state);
        for (int r = 0; r < byRow.length; r++) {
            for (int side = 0; side < 2; side++) {
                double derivative = (side == 0 ? byRow[r] : -byRow[r]) / sum(values, left[r][side]);
                for (int aspect : left[r][side]) {
                    gradient[offset() + aspect] += derivative * values[aspect];
                }
            }
        }
    }

    @Override
    public void draw(double[] state, Variates random) {}

    @Override
    public Transform transform() {
        return new Transform.Zeros(offset(), 0);
    }

    /** An object's worth is the logarithm of the sum of its aspects' values. */
    @Override
    public List<WorthTerm> worthTerms() {
        return List.of(new WorthTerm.Nonlinear(this::addToWorths));
    }

    private void addToWorths(double[] state, double[] sums) {
        double[] values = values(state);
        Arrays.setAll(sums, i -> sums[i] + Math.log(sum(values, ofObjects[i])));
    }

    @Override
    public List<int[]> relativeSets() {
        return List.of(IntStream.range(offset(), offset() + labels.size()).toArray());
    }

    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        IntStream.range(0, labels.size())
                .forEach(k -> derived.put(name + "[" + labels.get(k) + "]", state -> Math.exp(state[offset() + k])));
        return derived;
    }

    private double[] values(double[] state) {
        return Arrays.stream(state, offset(), offset() + labels.size())
                .map(Math::exp)
                .toArray();
    }

    private static double sum(double[] values, int[] aspects) {
        double sum = 0;
        for (int aspect : aspects) {
            sum += values[aspect];
        }
        return sum;
    }
}
