package dev.pairworth.simulate;

import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Makes a state hold the worths that are given for fixed categories. They decide, since the overall worths are an
 * average over the fitted mix of categories, and a design may have another.
 */
record GivenCategories(Design design, Map<String, Double> given) {
    /** Removes the values that it has dealt with from the unused. */
    void set(double[] state, Map<String, Double> unused) {
        List<String> objects = design.data().objects();
        Optional<double[]> overall = worths(ParameterNames::worth);
        List<double[]> centres = CategoryWorths.fixed(design).stream()
                .flatMap(set -> centre(set, state).stream())
                .toList();
        if (centres.isEmpty()) {
            return;
        }
        // Each set's centre is the overall worth plus a shift, and the shifts add up.
        double[] base = overall.orElse(centres.get(0));
        double[] wanted = base.clone();
        for (double[] centre : centres) {
            Vectors.addScaled(wanted, 1, centre);
            Vectors.addScaled(wanted, -1, base);
        }
        if (Worths.of(design).set(state, wanted) && overall.isPresent()) {
            objects.stream().map(ParameterNames::worth).forEach(unused::remove);
        }
    }

    /** The worths from which a set's departures, which are in the state already, lead to those that are given. */
    private Optional<double[]> centre(CategoryWorths set, double[] state) {
        return worths(names(set, 0)).map(first -> {
            Vectors.addScaled(first, -1, set.in(0, new double[first.length], state));
            return first;
        });
    }

    private static UnaryOperator<String> names(CategoryWorths set, int category) {
        return object ->
                ParameterNames.categoryWorth(set.name(), set.categories().get(category), object);
    }

    /** One for each object, if all are given. */
    private Optional<double[]> worths(UnaryOperator<String> name) {
        List<String> names = design.data().objects().stream().map(name).toList();
        return given.keySet().containsAll(names)
                ? Optional.of(names.stream()
                        .mapToDouble(each -> Objects.requireNonNull(given.get(each)))
                        .toArray())
                : Optional.empty();
    }
}
