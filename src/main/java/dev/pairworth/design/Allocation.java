package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The blocks of a design under construction, and the places of their values in the state. */
final class Allocation {
    /** Under a normal model, half a value's information makes it least dependent on its sd. */
    private static final double INFORMATION_SHARE = 0.5;

    private final Model model;
    private final Rows rows;
    private final Map<String, Positives> scales = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private final Likelihood likelihood;
    private int stateSize;

    Allocation(Basis basis, Comparisons data, Rows rows) {
        model = basis.model();
        this.rows = rows;
        likelihood = basis.outcomes().likelihood(data.grades(), model.link());
        allocate(add(likelihood.parameters()).size());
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

    IndependentEffect addIndependent(String name, Channel channel, Coordinates coordinates, Loading loading, Sds sds) {
        return add(new IndependentEffect(
                name, channel, allocate(coordinates.size()), coordinates, loading, sds, information(loading, channel)));
    }

    /** A prior that is written in place becomes a scale of the given name. */
    Sds sds(String inPlace, Sd sd, int size) {
        if (sd instanceof Sd.Fixed fixed) {
            return Sds.known(fixed.value());
        }
        Node.Scale node = sd instanceof Sd.Named named
                ? (Node.Scale) model.node(named.node())
                : new Node.Scale(inPlace, (Prior) sd);
        Positives scale = scales.computeIfAbsent(node.name(), name -> addScales(List.of(name), node.prior()));
        return Sds.unknown(size, index -> scale.offset());
    }

    Positives addScales(List<String> names, Prior prior) {
        return add(new Positives(names, allocate(names.size()), prior, false));
    }

    <T extends Block> T add(T block) {
        blocks.add(block);
        return block;
    }

    int allocate(int size) {
        stateSize = Math.addExact(stateSize, size);
        return stateSize - size;
    }
}
