package dev.pairworth.design.readout;

import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The worths in each category, and then how they correlate over the objects for each two categories. */
record CategoryQuantities(CategoryWorths effect, List<String> objects, MarginalWorths base) {
    /** Within a category, worths are averaged over all else that makes them differ. */
    static CategoryQuantities of(CategoryWorths effect, Design design) {
        return new CategoryQuantities(
                effect,
                design.data().objects(),
                new MarginalWorths(
                        design,
                        CategoryWorths.fixed(design).stream()
                                .filter(other -> other.offset() != effect.offset())
                                .toList()));
    }

    List<String> names() {
        List<String> categories = effect.categories();
        return Stream.concat(
                        categories.stream()
                                .flatMap(category -> objects.stream()
                                        .map(object -> ParameterNames.categoryWorth(effect.name(), category, object))),
                        pairs().map(pair -> ParameterNames.categoryCorrelation(
                                effect.name(), categories.get(pair[0]), categories.get(pair[1]))))
                .toList();
    }

    /** Writes them from a place on, and returns the next. */
    int write(double[] state, int reference, double[] values, int from) {
        double[] overall = base.mean(state);
        double[][] centred = new double[effect.categories().size()][];
        int next = from;
        for (int k = 0; k < centred.length; k++) {
            double[] worths = base.from(effect.in(k, overall, state), state);
            System.arraycopy(Quantities.relative(worths, reference), 0, values, next, worths.length);
            next += worths.length;
            centred[k] = Quantities.relative(worths, Quantities.CENTRED);
            Vectors.scale(centred[k], 0, worths.length, 1 / Math.sqrt(Vectors.dot(centred[k], centred[k])));
        }
        for (int[] pair : pairs().toList()) {
            values[next++] = Vectors.dot(centred[pair[0]], centred[pair[1]]);
        }
        return next;
    }

    /** Two objects correlate at 1 or -1 whatever their worths. */
    private Stream<int[]> pairs() {
        int count = objects.size() > 2 ? effect.categories().size() : 0;
        return IntStream.range(0, count)
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, count).mapToObj(b -> new int[] {a, b}));
    }
}
