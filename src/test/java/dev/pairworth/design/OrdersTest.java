package dev.pairworth.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.Sampler;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Ranked;
import dev.pairworth.testing.Specimen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class OrdersTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(1).withWarmup(20).withDraws(20);

    @ParameterizedTest
    @EnumSource(Ranked.class)
    void gradientMatchesFiniteDifferences(Ranked graph) {
        LogPosterior posterior = new LogPosterior(Designs.of(graph.model(), graph.data(1)));
        double[] point = posterior.start(Variates.seeded(1));
        double[] gradient = new double[point.length];
        posterior.evaluate(point, gradient);
        for (int i = 0; i < point.length; i++) {
            double difference = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = point.clone();
                moved[i] += sign * 1e-5;
                difference += sign * posterior.evaluate(moved, new double[point.length]) / 2e-5;
            }
            assertThat(gradient[i])
                    .as("coordinate %d", i)
                    .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
        }
    }

    @ParameterizedTest
    @EnumSource(Ranked.class)
    void howTheDataAreWrittenDownChangesNoDraw(Ranked graph) {
        Random random = new Random(1);
        Comparisons data = graph.data(1);
        List<Observation> single = new ArrayList<>();
        data.observations()
                .forEach(each -> IntStream.range(0, (int) each.count()).forEach(copy -> {
                    List<Observation.Alternative> listed = new ArrayList<>(each.alternatives());
                    Collections.shuffle(listed, random);
                    single.add(new Observation(listed, 1, each.judge(), each.covariates()).with("copy", copy));
                }));
        Collections.shuffle(single, random);
        for (Sampler sampler : graph.suitsGibbs() ? List.of(Sampler.GIBBS, Sampler.NUTS) : List.of(Sampler.NUTS)) {
            assertThat(Pairworth.fit(graph.collect(single), graph.model(), SHORT.withSampler(sampler))
                            .parameters())
                    .isEqualTo(Pairworth.fit(data, graph.model(), SHORT.withSampler(sampler))
                            .parameters());
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Ranked.class,
            names = {"PLACKETT_LUCE", "MAXDIFF"})
    void thePassOverCellsIsTheGeneralOne(Ranked graph) {
        Design design = Designs.of(graph.model(), graph.data(1));
        Orders orders = design.orders().orElseThrow();
        double[] state = design.drawPrior(Variates.seeded(1));
        double[] lead = Predictors.of(design).set(design.effects(), state).mean();
        double[] byLead = new double[lead.length];
        double[] expected = new double[state.length];
        double[] gradient = new double[state.length];
        assertThat(orders.fusedPass(design, 1).orElseThrow().evaluate(state, gradient))
                .isCloseTo(orders.scorer().sum(orders.weight(), lead, state, byLead, expected), within(1e-10));
        design.effects().forEach(effect -> effect.pullBack(byLead, state, expected));
        assertThat(gradient).containsExactly(expected, within(1e-10));
    }

    @Test
    void twentyTiedLosersPullAlike() {
        List<String> losers = Plan.numbered("loser", 20);
        Design design = Designs.of(
                Pairworth.preset("plackett-luce"),
                Comparisons.ofObservations(List.of(
                        Observation.ofPlaces(List.of(List.of("winner"), losers)),
                        Observation.ofPlaces(List.of(List.of("winner"), losers, List.of("worst"))))));
        double[] gradient = new double[design.stateSize()];
        design.responses().fusedPass(design, 1).orElseThrow().evaluate(new double[gradient.length], gradient);
        assertThat(gradient[0]).isNotZero();
        assertThat(Arrays.copyOf(gradient, 20))
                .containsExactly(
                        DoubleStream.generate(() -> gradient[0]).limit(20).toArray(), within(1e-13));
    }

    @Test
    void aHalfLifeWeighsWholeObservations() {
        Comparisons data = Comparisons.ofObservations(List.of(
                Observation.ranking("A", "B", "C").with("date", "2020-01-01"),
                Observation.ranking("C", "B", "A").with("date", "2020-01-11")));
        assertThat(Designs.of(
                                Pairworth.preset("plackett-luce").toBuilder()
                                        .halfLife(10)
                                        .build(),
                                data)
                        .orders()
                        .orElseThrow()
                        .weight())
                .containsExactlyInAnyOrder(0.5, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{family: adjacent} | | grades or the margin",
                "{link: cauchit} | | cauchit",
                "{family: maxdiff} | | one best and one worst",
                "{link: logit} | more: {over: pair, sd: 1} | belongs to a pair",
                "{link: logit} | more: {covariates: [order], sd: 1} | no order effect",
                "{link: logit} | more: {covariates: [relative(price)], sd: 1} | belongs to a pair"
            })
    void whatHasNoMeaningIsRefused(String likelihood, String node, String reason) {
        Model model = ModelReader.parse(
                "likelihood: " + likelihood + "\nnodes:\n  worth: {over: object, sd: 1}\n"
                        + (node == null ? "predictor: [worth]" : "  " + node + "\npredictor: [worth, more]"),
                "model");
        assertThatThrownBy(() -> Designs.of(model, Ranked.PLACKETT_LUCE.design()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#refusingRankings")
    void anExampleThatNeedsPairsSaysSo(Specimen example) {
        assertThat(catchThrowable(example::design).getSuppressed())
                .anyMatch(refusal -> refusal.getMessage().matches("(?s).*(more than two|rankings).*"));
    }
}
