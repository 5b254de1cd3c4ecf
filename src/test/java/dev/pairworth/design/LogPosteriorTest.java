package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Specimen;
import dev.pairworth.testing.Votes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogPosteriorTest {
    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#allWithRankings")
    void gradientMatchesFiniteDifferences(Specimen graph) {
        for (Link link :
                graph.model().family() instanceof Family.Cumulative && graph instanceof Graph && graph != Graph.ASPECTS
                        ? Link.values()
                        : new Link[] {graph.model().link()}) {
            Variates random = Variates.seeded(link.ordinal());
            LogPosterior posterior =
                    new LogPosterior(Designs.of(graph.model().withLink(link), graph.data(link.ordinal())));
            double[] point = posterior.start(random);
            Vectors.scale(point, 0, point.length, 1.5);
            double[] gradient = new double[point.length];
            posterior.evaluate(point, gradient);
            for (int i = 0; i < point.length; i++) {
                double difference = (shifted(posterior, point, i, 1e-5) - shifted(posterior, point, i, -1e-5)) / 2e-5;
                assertThat(gradient[i])
                        .as("%s, %s, coordinate %d", graph, link, i)
                        .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 8})
    void theGradesOfAScaleHaveProbabilitiesThatSumToOne(int count) {
        Grades grades = Grades.of(count);
        for (double eta : new double[] {-6, -0.3, 0, 2}) {
            double total = 0;
            for (int outcome = -grades.strongest(); outcome <= grades.strongest(); outcome++) {
                total += outcome == 0 && !grades.ties() ? 0 : Math.exp(logProbability(grades, outcome, eta));
            }
            assertThat(total).isCloseTo(1, within(1e-11));
        }
    }

    /** A shift of coordinates has the Jacobian 1, so the same state must keep its density. */
    @ParameterizedTest
    @CsvSource({"1, 600", "150, 5"})
    void recentringKeepsTheStateAndItsDensityAndHasTheRightGradient(int prompts, int judges) {
        Fit fit = Pairworth.fit(
                Comparisons.of(new Votes(5, 3000, prompts, judges, 0, 0, 0.3).draw(1)),
                Pairworth.preset("careless-judges"),
                FitOptions.defaults()
                        .withClusters(prompts > 1 ? List.of("prompt") : List.of())
                        .withWarmup(0)
                        .withDraws(4));
        LogPosterior posterior = new LogPosterior(BoundDesigns.of(fit));
        Variates random = Variates.seeded(1);
        double[] before = posterior.start(random);
        double[] state = posterior.state(before).clone();
        double[] gradient = new double[before.length];
        double logDensity = posterior.evaluate(before, gradient);

        double[] after = before.clone();
        posterior.recentre(List.of(posterior.start(random), posterior.start(random)), after);
        assertThat(IntStream.range(0, after.length)
                        .filter(i -> after[i] != before[i])
                        .count())
                .isGreaterThan(500);
        assertThat(posterior.state(after)).containsExactly(state, within(1e-12));
        assertThat(posterior.evaluate(after, gradient)).isCloseTo(logDensity, within(1e-8));
        for (int i = 0; i < after.length; i++) {
            double difference = (shifted(posterior, after, i, 1e-4) - shifted(posterior, after, i, -1e-4)) / 2e-4;
            assertThat(gradient[i]).isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
        }
    }

    /** States are kept in single precision, and huge counts can fling a chain far out. */
    @ParameterizedTest
    @ValueSource(strings = {"tournament", "thurstonian", "judged-tournament"})
    void noPointWithADensityIsBeyondAFloat(String preset) {
        LogPosterior posterior = new LogPosterior(
                Designs.of(Pairworth.preset(preset), Comparisons.of(new Votes(4, 30, 1, 3, 0, 0, 0).draw(1))));
        double[] start = posterior.start(Variates.seeded(1));
        int beyond = 0;
        for (int i = 0; i < start.length; i++) {
            double[] point = start.clone();
            point[i] = 100;
            if (Arrays.stream(posterior.state(point)).anyMatch(value -> Math.abs(value) > Float.MAX_VALUE)) {
                beyond++;
                assertThat(Double.isFinite(posterior.evaluate(point, new double[point.length])))
                        .as("%d", i)
                        .isFalse();
            }
        }
        assertThat(beyond).isPositive();
    }

    @Test
    void aTieIsRightFortySdsOut() {
        // With the threshold at 0.5, the far end of the interval adds a relative 1e-18.
        assertThat(logProbability(Grades.of(3), 0, 40.5)).isCloseTo(Normal.logCdf(-40), within(1e-10));
        assertThat(logProbability(Grades.of(3), 0, -40.5)).isCloseTo(Normal.logCdf(-40), within(1e-10));
    }

    private static double logProbability(Grades grades, int outcome, double eta) {
        Comparisons one = Comparisons.builder(List.of())
                .grades(grades)
                .add(Comparison.of("A", "B", outcome))
                .build();
        Design design = Designs.of(Pairworth.preset("thurstone"), one);
        double[] state = new double[design.stateSize()];
        Cumulative.of(design).thresholds().reported().values().forEach(slot -> state[slot] = 0.5 * (slot + 1));
        return Cumulative.of(design).logLikelihood(design.rows(), new double[] {outcome < 0 ? -eta : eta}, state);
    }

    private static double shifted(LogPosterior posterior, double[] point, int index, double shift) {
        double[] moved = point.clone();
        moved[index] += shift;
        return posterior.evaluate(moved, new double[point.length]);
    }
}
