package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.Projection;
import dev.pairworth.design.RowScores;
import dev.pairworth.design.Worths;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import dev.pairworth.store.States;
import dev.pairworth.testing.Ranked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cross-validation of rankings and choices, against sums that share none of its approximations. */
@Tag("long")
class OrderScoresTest {
    private static final Workers ONE = new Workers(1);
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(2).withDraws(2000).withClusters(List.of());
    private static final Model UNIT_PRIOR = model("worth: {over: object, sd: 1}", "worth");

    private static Model model(String nodes, String predictor) {
        return ModelReader.parse(
                "likelihood: {link: logit}\nnodes: {" + nodes + "}\npredictor: [" + predictor + "]", "test");
    }

    /** Rankings, choices and a pair of A, B and C, some of them repeated. */
    private static List<Observation> small() {
        return List.of(
                Observation.ranking("A", "B", "C").times(3).by("x").with("date", "2020-01-01"),
                Observation.ranking("B", "A", "C").by("x").with("date", "2020-01-01"),
                Observation.ofPlaces(List.of(List.of("A"), List.of("B", "C")))
                        .times(2)
                        .by("y")
                        .with("date", "2020-02-01"),
                Observation.ranking("C", "A", "B").by("z").with("date", "2020-02-01"),
                Observation.ranking("B", "C").by("z").with("date", "2020-02-01"));
    }

    @ParameterizedTest
    @EnumSource
    void aJudgesIntegralMatchesTheMeanOverThePrior(Ranked graph) {
        Design design = Designs.of(graph.model(), graph.data(3));
        States state = States.ofDraws(List.of(States.narrow(design.drawPrior(Variates.seeded(1)))));
        JudgeScores judges = JudgeScores.of(design, design.drawPrior(Variates.seeded(2)), ONE);
        compare(design, judges, Partition.ofJudges(design.data()), Effect::perJudge, state);
    }

    @Test
    void aClustersOwnEffectsAreIntegratedOut() {
        Design design = Designs.of(
                model("worth: {over: object, sd: 1}, suit: {over: [object, topic], sd: 0.7}", "worth, suit"),
                Ranked.PLACKETT_LUCE.data(3));
        States state = States.ofDraws(List.of(States.narrow(design.drawPrior(Variates.seeded(1)))));
        Partition topics = Partition.find(design.data(), "topic").orElseThrow();
        compare(
                design,
                new ClusterScores(design, topics, state.centre(), ONE),
                topics,
                effect -> effect.name().equals("suit"),
                state);
    }

    private static void compare(Design design, UnitScores units, Partition groups, Predicate<Effect> own, States at) {
        units.integrals().forEach(integrals -> integrals.correct(at, 100, 1, ONE));
        double[] state = at.get(0);
        double mean = JudgeReliabilities.ofNewJudge(design, state);
        double[] scores = units.scorer().apply(state);
        List<Effect> effects = design.effects().stream().filter(own).toList();
        int count = effects.isEmpty() ? 2 : design.isProbit() ? 4000 : 40_000;
        double[][] plain = new double[scores.length][count];
        RowScores rows = design.observationModel().scores(design);
        Variates random = Variates.seeded(3);
        for (int d = 0; d < count; d++) {
            for (Effect effect : effects) {
                if (effect instanceof JudgeReliabilities) {
                    // The prior's draw centres them on the comparisons, and a new one varies around the judges' mean.
                    IntStream.range(0, effect.size())
                            .forEach(s -> state[effect.offset() + s] = mean - 1 + 0.3 * random.normal());
                } else {
                    effect.draw(state, random);
                }
            }
            double[] sums = rows.sums(state, groups);
            for (int s = 0; s < sums.length; s++) {
                plain[s][d] = Math.exp(sums[s]);
            }
        }
        for (int s = 0; s < scores.length; s++) {
            int unit = s;
            double variance = Vectors.variance(plain[s]) / count / Math.pow(Vectors.mean(plain[s]), 2)
                    + units.integrals().stream()
                            .mapToDouble(each -> each.byUnit(Correction::variance)[unit])
                            .max()
                            .orElse(0);
            assertThat(scores[s]).isCloseTo(Math.log(Vectors.mean(plain[s])), within(4 * Math.sqrt(variance) + 1e-9));
        }
    }

    @Test
    void scoresMatchAQuadratureOverTheWorths() {
        List<Observation> all = small();
        Fit fit = Pairworth.fit(Comparisons.ofObservations(all), UNIT_PRIOR, SHORT);
        double whole = evidence(all);
        double byObservation = 0;
        for (Observation out : all) {
            List<Observation> rest = new ArrayList<>(all);
            rest.remove(out);
            if (out.count() > 1) {
                rest.add(out.times(out.count() - 1));
            }
            byObservation += out.count() * (whole - evidence(rest));
        }
        CrossValidation loo = Pairworth.check(fit).crossValidation().orElseThrow();
        assertThat(loo.unit()).isEqualTo("observation");
        assertThat(loo.units()).isEqualTo(8);
        assertThat(loo.elpd()).isCloseTo(byObservation, within(0.2));

        double byJudge = List.of("x", "y", "z").stream()
                .mapToDouble(judge -> whole
                        - evidence(all.stream()
                                .filter(each -> !judge.equals(each.judge()))
                                .toList()))
                .sum();
        assertThat(Pairworth.check(fit, LeaveOut.JUDGE)
                        .crossValidation()
                        .orElseThrow()
                        .elpd())
                .isCloseTo(byJudge, within(0.3));

        List<Observation> past = all.subList(0, 2);
        double future = all.subList(2, 5).stream()
                .mapToDouble(next ->
                        next.count() * (evidence(List.of(all.get(0), all.get(1), next.times(1))) - evidence(past)))
                .sum();
        CrossValidation forward =
                Pairworth.check(fit, LeaveOut.FUTURE).crossValidation().orElseThrow();
        assertThat(forward.units()).isEqualTo(4);
        assertThat(forward.noun()).isEqualTo("later observation");
        assertThat(forward.elpd()).isCloseTo(future, within(0.2));
    }

    /** A new topic adds independent normals to the utilities, which under the probit is a wider error. */
    @Test
    void aForecastDrawsWhatAnOrdersContrastsShare() {
        Comparisons data = Comparisons.ofObservations(List.of(
                Observation.ranking("A", "B", "C").with("topic", "old"),
                Observation.ranking("C", "B", "A").with("topic", "older"),
                Observation.ofPlaces(List.of(List.of("B"), List.of("A", "C"))).with("topic", "new")));
        Design design = Designs.of(
                model("worth: {over: object, sd: 1}, suit: {over: [object, topic], sd: 2}", "worth, suit")
                        .withLink(Link.PROBIT),
                data);
        Design past = design.select(new int[] {0, 1, 2, 3});
        double[] state = past.drawPrior(Variates.seeded(1));
        double[] worths = Worths.of(past).at(state);
        Projection later = new Projection(past, data.select(new int[] {4, 5}));
        UnaryOperator<double[]> forecast = later.design().responses().forecast(later, Variates.seeded(2));
        double[] chances = IntStream.range(0, 10_000)
                .mapToDouble(k -> Math.exp(forecast.apply(state)[0]))
                .toArray();
        double sd = Math.sqrt(4.5);
        double exact = IntStream.rangeClosed(-800, 800)
                .mapToDouble(k -> 0.01
                        * Normal.density(0.01 * k)
                        * Normal.cdf(0.01 * k + (worths[1] - worths[0]) / sd)
                        * Normal.cdf(0.01 * k + (worths[1] - worths[2]) / sd))
                .sum();
        assertThat(Vectors.mean(chances))
                .isCloseTo(exact, within(4 * Math.sqrt(Vectors.variance(chances) / chances.length)));
    }

    @Test
    void familiesAreComparedObservationByObservation() {
        Comparisons data = Comparisons.ofObservations(small());
        FitOptions options = SHORT.withDraws(500);
        Fit logit = Pairworth.fit(data, UNIT_PRIOR, options);
        ModelComparison both = Pairworth.check(
                Map.of("logit", logit, "probit", Pairworth.fit(data, UNIT_PRIOR.withLink(Link.PROBIT), options)),
                LeaveOut.AUTO);
        ModelComparison.Entry worse = both.entries().get(1);
        assertThat(worse.difference())
                .isCloseTo(
                        worse.crossValidation().elpd()
                                - both.entries().get(0).crossValidation().elpd(),
                        within(1e-9));
        assertThat(worse.se()).isPositive().isLessThan(worse.crossValidation().se() / 2);
    }

    @Test
    void theSameContrastsInOtherRankingsAreOtherData() {
        Comparisons some = Comparisons.ofObservations(
                List.of(Observation.ranking("A", "B", "C"), Observation.ranking("D", "B", "E")));
        Comparisons other = Comparisons.ofObservations(
                List.of(Observation.ranking("A", "B", "E"), Observation.ranking("D", "B", "C")));
        assertThat(ElpdDifference.sameData(some, other)).isFalse();
        assertThat(ElpdDifference.sameData(some, Comparisons.ofObservations(some.observations())))
                .isTrue();
    }

    @Test
    void aColumnOfAlternativesFormsNoClusters() {
        Design design = Designs.of(UNIT_PRIOR, Ranked.PLACKETT_LUCE.data(3));
        Partition prices = Partition.find(design.data(), "first_price").orElseThrow();
        assertThatThrownBy(() -> new ClusterScores(design, prices, new double[design.stateSize()], ONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("differs among the alternatives");
    }

    /** The log marginal likelihood of Plackett-Luce on a grid over three standard normal worths. */
    private static double evidence(List<Observation> all) {
        double sum = 0;
        int side = 25;
        for (int cell = 0; cell < side * side * side; cell++) {
            int[] at = {cell % side, cell / side % side, cell / side / side};
            double[] worths = Arrays.stream(at).mapToDouble(k -> 0.4 * (k - 12)).toArray();
            double product = Math.exp(-0.5 * Vectors.dot(worths, worths));
            for (Observation each : all) {
                List<Observation.Alternative> left = each.alternatives();
                double[] strengths = left.stream()
                        .mapToDouble(one -> Math.exp(worths[one.name().charAt(0) - 'A']))
                        .toArray();
                for (int k = 0; left.get(k).place() < left.get(left.size() - 1).place(); k++) {
                    product *= Math.pow(strengths[k] / Vectors.sum(strengths, k, strengths.length - k), each.count());
                }
            }
            sum += product;
        }
        return Math.log(sum);
    }
}
