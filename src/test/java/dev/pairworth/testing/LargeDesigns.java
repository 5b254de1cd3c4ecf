package dev.pairworth.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Table;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.RowPass;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.node.Designs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Designs with enough rows for a pass to be cut into slices, and what must hold of such a pass. The outcomes are noise.
 */
public final class LargeDesigns {
    private static final int JUDGES = 200;

    private LargeDesigns() {}

    public static Design pairs(String yaml, int grades, int count) {
        Random random = new Random(1);
        Comparisons.Builder builder = Comparisons.builder(List.of("home", "margin"));
        for (int r = 0; r < count; r++) {
            int[] two = random.ints(0, 60).distinct().limit(2).toArray();
            int outcome = Grades.of(grades).outcome(random.nextInt(grades));
            builder.add(Comparison.of("o" + two[0], "o" + two[1], outcome)
                    .by("j" + random.nextInt(JUDGES))
                    .with("margin", outcome * (0.1 + random.nextDouble()))
                    .times(r % 7 == 0 ? 2 : 1)
                    .with("home", random.nextInt(3) - 1));
        }
        return Designs.of(ModelReader.parse(yaml, "model"), builder.build());
    }

    /** The observations take the shapes in turn, which give the size of each place. */
    public static Design orders(String yaml, int objects, int count, int[]... shapes) {
        Random random = new Random(1);
        List<Observation> all = new ArrayList<>();
        for (int o = 0; o < count; o++) {
            int[] shape = shapes[o % shapes.length];
            List<String> names = random.ints(0, objects)
                    .distinct()
                    .limit(Arrays.stream(shape).sum())
                    .mapToObj(i -> "o" + i)
                    .toList();
            List<List<String>> places = new ArrayList<>();
            int from = 0;
            for (int size : shape) {
                places.add(names.subList(from, from + size));
                from += size;
            }
            all.add(Observation.ofPlaces(places)
                    .by("j" + random.nextInt(JUDGES))
                    .times(o % 7 == 0 ? 2 : 1));
        }
        Table.Builder kinds = Table.builder("objects", List.of("kind"));
        IntStream.range(0, objects).forEach(i -> kinds.add("o" + i, "k" + i % 3));
        return Designs.of(
                ModelReader.parse(yaml, "model"),
                Comparisons.ofObservations(all).withObjects(kinds.build()));
    }

    /** The others first visit another point, so that anything left over from it shows. */
    public static void assertSameOnAnyThreads(Design design) {
        LogPosterior alone = new LogPosterior(design, 1);
        double[] point = alone.start(Variates.seeded(1));
        double[] expected = new double[point.length];
        double density = alone.evaluate(point, expected);
        assertThat(density).isFinite();
        for (int threads : new int[] {2, 3, 8}) {
            LogPosterior shared = new LogPosterior(design, threads);
            double[] gradient = new double[point.length];
            shared.evaluate(shared.start(Variates.seeded(2)), gradient);
            assertThat(shared.evaluate(point, gradient)).isEqualTo(density);
            assertThat(gradient).isEqualTo(expected);
        }
    }

    /** The tolerance is for the value and for each slope. */
    public static void assertIsTheSum(Design design, RowPass pass, double tolerance) {
        LogPosterior posterior = new LogPosterior(design);
        double[] state = posterior.state(posterior.start(Variates.seeded(1)));
        Predictors predictors = Predictors.of(design).set(design.effects(), state);
        Predictors slopes = Predictors.of(design);
        // A pass adds to what the gradient holds.
        double[] expected = new double[state.length];
        Arrays.fill(expected, 1);
        double[] gradient = expected.clone();
        double[] terms = design.orders().isPresent()
                ? byOrder(design.orders().get(), predictors.mean(), state, slopes.mean(), expected)
                : byRow(design, predictors, state, slopes, expected);
        design.effects().forEach(effect -> effect.pullBack(slopes.get(effect.channel()), state, expected));

        assertThat(pass.evaluate(state, gradient))
                .isCloseTo(Arrays.stream(terms).sum(), within(tolerance));
        assertThat(gradient).containsExactly(expected, within(tolerance));
    }

    private static double[] byRow(
            Design design, Predictors predictors, double[] state, Predictors slopes, double[] gradient) {
        double[] terms = design.rows().weight().clone();
        for (int r = 0; r < terms.length; r++) {
            double weight = terms[r];
            double[] point = predictors.at(r, new double[Channel.COUNT]);
            double[] own = new double[Channel.COUNT];
            terms[r] *=
                    design.likelihood().logProbability(state, design.rows().outcome(r), point, own, weight, gradient);
            for (int c = 0; c < own.length; c++) {
                if (slopes.channels()[c].length > 0) {
                    slopes.channels()[c][r] = weight * own[c];
                }
            }
        }
        return terms;
    }

    private static double[] byOrder(Orders orders, double[] lead, double[] state, double[] byLead, double[] gradient) {
        OrderLikelihood likelihood = orders.likelihood();
        double[] terms = orders.weight().clone();
        for (int o = 0; o < terms.length; o++) {
            double weight = terms[o];
            Order order = orders.all().get(o);
            double[] utilities = order.utilities(lead, new double[order.size()]);
            double[] own = new double[orders.longest()];
            terms[o] *= likelihood.logProbability(state, order, utilities, own, weight, gradient);
            order.pullBack(weight, own, byLead);
        }
        return terms;
    }
}
