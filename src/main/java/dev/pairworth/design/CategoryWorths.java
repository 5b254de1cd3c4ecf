package dev.pairworth.design;

import dev.pairworth.data.Partition;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.model.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A worth for each object in each category. The values are the departures from the overall worths, category by
 * category. An effect that is one has a fixed set of categories, over which the overall worths are averaged.
 */
public interface CategoryWorths {
    /** The name of the node. */
    String name();

    /** The place of the first value in the state. */
    int offset();

    /** The column that holds the categories, as the data spell it. */
    String column();

    List<String> categories();

    /** The worths in one category, from the overall ones. */
    default double[] in(int category, double[] overall, double[] state) {
        double[] worths = overall.clone();
        Arrays.setAll(worths, i -> overall[i] + state[offset() + category * overall.length + i]);
        return worths;
    }

    /** Categories that are a sample of many. Their values are those of an ordinary effect of clusters. */
    record Sampled(String name, int offset, String column, List<String> categories) implements CategoryWorths {
        /** Takes the worths in categories that a user gave from the unused values, once the overall worths are set. */
        public void take(Design design, double[] state, Map<String, Double> unused) {
            List<String> objects = design.data().objects();
            double[] overall = Worths.of(design).at(state);
            double level = Vectors.mean(overall);
            for (int i = 0; i < categories.size() * overall.length; i++) {
                int object = i % overall.length;
                Double worth = unused.remove(
                        ParameterNames.categoryWorth(name, categories.get(i / overall.length), objects.get(object)));
                state[offset + i] = worth == null ? state[offset + i] : worth - overall[object] + level;
            }
            unused.keySet().removeIf(parameter -> parameter.startsWith(name + ".cor["));
        }
    }

    /** The effects of a design that have a fixed set of categories. */
    static List<CategoryWorths> fixed(Design design) {
        return design.effects().stream()
                .filter(CategoryWorths.class::isInstance)
                .map(CategoryWorths.class::cast)
                .toList();
    }

    /** All of a design that is bound to the fitted comparisons, the sampled ones too. */
    static List<CategoryWorths> all(Design design) {
        return design.effects().stream()
                .flatMap(effect -> effect instanceof CategoryWorths own ? Stream.of(own) : sampled(effect, design))
                .toList();
    }

    /** The values of a column that are categories. */
    static List<String> named(Partition column) {
        return column.levels().stream()
                .filter(level -> !level.equals(Partition.MISSING))
                .toList();
    }

    private static Stream<CategoryWorths> sampled(Effect effect, Design design) {
        return design.frame().model().nodes(Trait.RANKS_CATEGORIES).stream()
                .filter(node -> node.name().equals(effect.name()))
                .flatMap(node -> Partition.find(design.data(), node.covariates().get(0)).stream())
                .map(column -> new Sampled(effect.name(), effect.offset(), column.name(), named(column)));
    }
}
