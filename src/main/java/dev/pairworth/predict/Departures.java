package dev.pairworth.predict;

import dev.pairworth.math.Vectors;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimate;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the objects that are clearly better or worse in a category than elsewhere.
 *
 * <p>Worths have no level, so one object's fall would lift all the others. Medians leave it with that object, as in
 * Tukey's median polish. With w the worths, object i changes from category l to k by
 * c(i,k,l) = w(i,k) - w(i,l) - median over j of (w(j,k) - w(j,l)), and its departure in k is the median of that
 * over the other categories l.
 */
final class Departures {
    private final Draws draws;
    private final int[] firsts;
    private final int objects;

    /** Each category's worths stand side by side in the draws, from its first column on. */
    Departures(Draws draws, int[] firsts, int objects) {
        this.draws = draws;
        this.firsts = firsts;
        this.objects = objects;
    }

    /**
     * The departures in a category whose 95% interval leaves out zero, by object. So must that of a stricter figure. In
     * it all categories have one spread, since a noisier category has no specialists; and the category counts towards
     * the median, or one odd category of three would make the other two stand out.
     */
    Map<Integer, Estimate> clearIn(int category) {
        int[] all = IntStream.range(0, firsts.length).toArray();
        int[] others = Arrays.stream(all).filter(other -> other != category).toArray();
        Estimate[] plain = estimates(category, others, UnaryOperator.identity());
        // Two objects have nothing but their spread.
        Estimate[] strict = estimates(category, all, objects > 2 ? Departures::standardised : UnaryOperator.identity());
        return IntStream.range(0, objects)
                .filter(i -> Math.min(plain[i].lower(), strict[i].lower()) > 0
                        || Math.max(plain[i].upper(), strict[i].upper()) < 0)
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> plain[i]));
    }

    private Estimate[] estimates(int category, int[] against, UnaryOperator<double[]> scale) {
        int count = Math.min(Intervals.ENOUGH_DRAWS, draws.chains() * draws.length());
        double[][] departures = new double[objects][count];
        double[][] changes = new double[objects][against.length];
        for (int d = 0; d < count; d++) {
            int draw = Intervals.spaced(d, count, draws);
            double[] here = scale.apply(worths(draw, category));
            for (int other = 0; other < against.length; other++) {
                double[] change = here.clone();
                Vectors.addScaled(change, -1, scale.apply(worths(draw, against[other])));
                double level = median(change);
                for (int i = 0; i < objects; i++) {
                    changes[i][other] = change[i] - level;
                }
            }
            for (int i = 0; i < objects; i++) {
                departures[i][d] = median(changes[i]);
            }
        }
        return Arrays.stream(departures)
                .map(own -> Intervals.of(Vectors.mean(own), own))
                .toArray(Estimate[]::new);
    }

    private double[] worths(int draw, int category) {
        double[] worths = new double[objects];
        Arrays.setAll(worths, i -> draws.pooled(draw, firsts[category] + i));
        return worths;
    }

    /** Divided by their median absolute deviation, which one object cannot inflate. */
    private static double[] standardised(double[] worths) {
        double centre = median(worths);
        double[] deviations = new double[worths.length];
        Arrays.setAll(deviations, i -> Math.abs(worths[i] - centre));
        double spread = median(deviations);
        Vectors.scale(worths, 0, worths.length, spread > 0 ? 1 / spread : 1);
        return worths;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return Vectors.quantile(sorted, 0.5);
    }
}
