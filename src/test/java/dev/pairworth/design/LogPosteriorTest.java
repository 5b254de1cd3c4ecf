package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Specimen;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogPosteriorTest {
    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#all")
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
