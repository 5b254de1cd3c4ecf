package dev.pairworth.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.RowScores;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.store.States;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Expectation propagation where reliabilities or factors keep it from being the fit itself. */
@Tag("long")
class ApproximateStartTest {
    private static final double[] RELIABILITIES = {1.6, 1.2, 1, 0.1, -0.4};

    private final Variates random = Variates.seeded(1);

    /** With twelve comparisons for each object, the worths' uncertainty weighs heavily on the reliabilities. */
    @Test
    void aFewReliabilitiesAreFoundAsNutsFindsThem() {
        Fit exact = Pairworth.fit(votes(500, 3000, RELIABILITIES, 0), Pairworth.preset("careless-judges"));
        Design design = BoundDesigns.of(exact);
        List<double[]> draws = QuickPosterior.forStart(design, false, Workers.all(), () -> {})
                .orElseThrow()
                .draw(1000, 1, Workers.all(), state -> state);
        int offset = design.blocks(JudgeReliabilities.class).get(0).offset();
        States states = exact.states();
        for (int slot : IntStream.range(offset, offset + RELIABILITIES.length).toArray()) {
            double[] own = draws.stream().mapToDouble(state -> state[slot]).toArray();
            double[] other = IntStream.range(0, states.size())
                    .mapToDouble(d -> states.get(d)[slot])
                    .toArray();
            double sd = Math.sqrt(Vectors.variance(other));
            assertThat(Vectors.mean(own)).isCloseTo(Vectors.mean(other), within(0.3 * sd));
            assertThat(Math.sqrt(Vectors.variance(own)) / sd).isBetween(0.8, 1.25);
        }
    }

    @Test
    void nutsStartsFromItWithAFewReliabilities() {
        assertStartedAlike(votes(5000, 50_000, new double[] {1.4, 1, 0.5}, 0), "careless-judges", 150);
    }

    @Test
    void gibbsStartsFromItWithFactors() {
        double[] alike = DoubleStream.generate(() -> 1).limit(300).toArray();
        assertStartedAlike(votes(20, 30_000, alike, 0.6), "factor", 300);
    }

    @Test
    void aSavedFitWithReliabilitiesServesAsAStart() {
        Comparisons votes = votes(20, 2000, RELIABILITIES, 0);
        Fit cold = Pairworth.fit(votes, Pairworth.preset("careless-judges"));
        Fit warm = Pairworth.fit(
                votes,
                Pairworth.preset("careless-judges"),
                FitOptions.defaults().withSeed(2).withStart(cold));
        assertAlike(warm, cold);
    }

    /** Leaving a comparison out divides each draw's weight by its probability. */
    @Test
    void cavitiesScoreComparisonsGivenTheReliabilities() {
        Fit fit = Pairworth.fit(votes(100, 4000, RELIABILITIES, 0), Pairworth.preset("careless-judges"));
        Design design = BoundDesigns.of(fit);
        float[] cavities = new Refit(fit).cavities(design).orElseThrow();
        RowScores scores = design.observationModel().scores(design);
        double[] inverses = new double[design.data().size()];
        for (int d = 0; d < 1000; d++) {
            scores.set(fit.states().get(d, 1000));
            IntStream.range(0, inverses.length).forEach(r -> inverses[r] += Math.exp(-scores.at(r)) / 1000);
        }
        assertThat(IntStream.range(0, inverses.length)
                        .mapToDouble(r -> Math.abs(cavities[design.rows().rowOf()[r]] + Math.log(inverses[r])))
                        .average()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    private static void assertStartedAlike(Comparisons votes, String preset, int warmup) {
        assertAlike(
                Pairworth.fit(votes, Pairworth.preset(preset)),
                Pairworth.fit(
                        votes, Pairworth.preset(preset), FitOptions.defaults().withWarmup(warmup)));
    }

    private static void assertAlike(Fit started, Fit cold) {
        assertThat(started.posterior().warmup()).isEqualTo(cold.posterior().warmup() / 5);
        assertThat(started.converged()).isTrue();
        assertThat(squaredLoadings(started)).isCloseTo(squaredLoadings(cold), withinPercentage(2));
        for (Parameter own :
                started.parameters().stream().filter(each -> !isLoading(each)).toList()) {
            Parameter other = cold.parameter(own.name());
            assertThat(own.estimate())
                    .as(own.name())
                    .isCloseTo(other.estimate(), within(5 * Math.hypot(own.mcse(), other.mcse())));
            assertThat(own.sd() / other.sd()).as(own.name()).isBetween(0.75, 1.33);
        }
    }

    /** Two runs may turn the factors differently, which keeps this sum. */
    private static double squaredLoadings(Fit fit) {
        return fit.parameters().stream()
                .filter(ApproximateStartTest::isLoading)
                .mapToDouble(each -> each.estimate() * each.estimate())
                .sum();
    }

    private static boolean isLoading(Parameter parameter) {
        return parameter.name().startsWith("taste.loading");
    }

    /** Judges favour a side, and their tastes follow two factors, whose loadings have the given sd. */
    private Comparisons votes(int objects, int count, double[] reliabilities, double loading) {
        double[] worths = DoubleStream.generate(random::normal).limit(objects).toArray();
        double[] loadings = DoubleStream.generate(() -> loading * random.normal())
                .limit(2L * objects)
                .toArray();
        double[] scores = DoubleStream.generate(random::normal)
                .limit(2L * reliabilities.length)
                .toArray();
        Comparisons.Builder builder = Comparisons.builder(List.of());
        for (int k = 0; k < count; k++) {
            int a = random.below(objects);
            int b = (a + 1 + random.below(objects - 1)) % objects;
            int judge = k % reliabilities.length;
            double lead = reliabilities[judge] * (worths[a] - worths[b])
                    + 0.3 * (judge % 3 - 1)
                    + Vectors.dot(loadings, 2 * a, scores, 2 * judge, 2)
                    - Vectors.dot(loadings, 2 * b, scores, 2 * judge, 2);
            builder.add(Comparison.of("o" + a, "o" + b, lead > random.normal() ? 1 : -1)
                    .by("j" + judge));
        }
        return builder.build();
    }
}
