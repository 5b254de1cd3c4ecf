package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.model.IdealPoints;
import dev.pairworth.model.Node;
import dev.pairworth.model.Overdispersion;
import dev.pairworth.model.Patterns;
import dev.pairworth.result.ScaleReliability;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The judges, clusters or pairs within which a model lets the objects do better or worse. Their effects average out
 * only over new ones, however many comparisons the old ones get.
 */
final class SampledUnits {
    private static final String OBJECT = "object";

    private SampledUnits() {}

    /** How many of each the data have, by "judge", "pair" or the name of a column. */
    static Map<String, Double> of(Design design) {
        Comparisons data = design.data();
        Map<String, Double> units = new LinkedHashMap<>();
        design.frame().model().nodes().values().stream()
                .filter(node -> design.frame().channel(node.name()) == Channel.MEAN)
                .flatMap(SampledUnits::names)
                .forEach(name -> {
                    if (name.equals(ScaleReliability.PAIR)) {
                        units.put(name, (double) new PairIndex(DisjointPairs.of(data), false).size());
                    } else {
                        Partition.find(data, name).ifPresent(levels -> units.put(name, (double) levels.size()));
                    }
                });
        return units;
    }

    private static Stream<String> names(Node node) {
        if (node instanceof Node.GroupEffect group
                && (group.over().contains(OBJECT) || group.over().contains(ScaleReliability.PAIR))) {
            return group.over().equals(List.of(ScaleReliability.PAIR))
                    ? group.over().stream()
                    : group.over().stream().filter(unit -> !unit.equals(OBJECT) && !unit.equals(ScaleReliability.PAIR));
        }
        if (node instanceof Overdispersion repeats) {
            return Stream.of(repeats.group().orElse(ScaleReliability.PAIR));
        }
        return node instanceof Node.JudgeEffect
                        || node instanceof IdealPoints
                        || node instanceof Patterns
                        || (node instanceof Node.Classes classes && classes.classes() > 1)
                ? Stream.of(Partition.JUDGE)
                : Stream.empty();
    }
}
