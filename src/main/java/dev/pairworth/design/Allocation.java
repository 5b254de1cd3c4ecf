package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.store.StateLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The blocks of a design under construction, and the places of their values in the state. */
final class Allocation {
    /** The encoding of unknowns that are stored as they are. */
    static final String PLAIN = "plain";

    /** Under a normal model, half a value's information makes it least dependent on its sd. */
    private static final double INFORMATION_SHARE = 0.5;

    private final Model model;
    private final Rows rows;
    private final Map<String, Positives> scales = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private final Likelihood likelihood;
    private final List<StateLayout.Stretch> stretches = new ArrayList<>();
    private final Comparisons data;
    private int stateSize;

    Allocation(ModelFrame frame, Comparisons data, Rows rows) {
        model = frame.model();
        this.rows = rows;
        this.data = data;
        likelihood = frame.outcomes().likelihood(data.grades(), model.link());
        allocate(
                "likelihood",
                "likelihood",
                PLAIN,
                List.copyOf(add(likelihood.parameters()).reported().keySet()));
    }

    Likelihood likelihood() {
        return likelihood;
    }

    /** Each after those that it depends on, and the judges' own effects last. */
    List<Block> blocks() {
        return blocks.stream()
                .sorted(Comparator.comparingInt(
                        block -> block instanceof Effect effect ? (effect.perJudge() ? 2 : 1) : 0))
                .toList();
    }

    int stateSize() {
        return stateSize;
    }

    /** What one comparison gives a value that it loads on, for shaping coordinates. */
    double information(Channel channel) {
        return INFORMATION_SHARE * (channel == Channel.MEAN ? likelihood.information() : 0.2);
    }

    double[] information(Loading loading, Channel channel) {
        double[] information = loading.squares(rows.weight());
        Vectors.scale(information, 0, information.length, information(channel));
        return information;
    }

    IndependentEffect addIndependent(
            String name, Channel channel, int offset, EffectLevels levels, Loading loading, Sds sds) {
        return add(new IndependentEffect(name, channel, offset, levels, loading, sds, information(loading, channel)));
    }

    /** A prior that is written in place becomes a scale of the given name. */
    Sds sds(String inPlace, Sd sd, int size) {
        if (sd instanceof Sd.Fixed fixed) {
            return Sds.known(fixed.value());
        }
        Node.Scale node = sd instanceof Sd.Named named
                ? (Node.Scale) model.node(named.node())
                : new Node.Scale(inPlace, (Prior) sd);
        Positives scale =
                scales.computeIfAbsent(node.name(), name -> addScales(name, "sd", List.of(name), node.prior()));
        return Sds.unknown(size, index -> scale.offset());
    }

    Positives addScales(String name, String kind, List<String> names, Prior prior) {
        return add(new Positives(names, allocate(name, kind, PLAIN, names), prior, false));
    }

    <T extends Block> T add(T block) {
        blocks.add(block);
        return block;
    }

    StateLayout layout() {
        return new StateLayout(stretches);
    }

    /** For values that each have one key, such as their parameter's name. */
    int allocate(String name, String kind, String encoding, List<String> keys) {
        return allocate(name, kind, encoding, keys.size(), i -> List.of(keys.get(i)));
    }

    /** For a value for each judge and each of some things, judge by judge. */
    int allocateByJudge(String name, String kind, String encoding, List<String> things) {
        return allocate(
                name,
                kind,
                encoding,
                Math.multiplyExact(data.judges().size(), things.size()),
                i -> List.of(data.judges().get(i / things.size()), things.get(i % things.size())));
    }

    /** Keys for things that have only a number, from 1. */
    static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** Returns the offset. Saved fits find their values by what is said here; see {@link StateLayout.Stretch}. */
    int allocate(String name, String kind, String encoding, int size, IntFunction<List<String>> keys) {
        if (size > 0) {
            stretches.add(new StateLayout.Stretch(name, kind, encoding, stateSize, size, keys));
        }
        stateSize = Math.addExact(stateSize, size);
        return stateSize - size;
    }
}
