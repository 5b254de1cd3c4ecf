package dev.pairworth.estimate;

import static dev.pairworth.testing.Estimates.ML;
import static dev.pairworth.testing.Estimates.PAIRWISE;
import static dev.pairworth.testing.Estimates.assertStatistic;
import static dev.pairworth.testing.Estimates.assertValues;
import static dev.pairworth.testing.Estimates.values;
import static dev.pairworth.testing.Estimates.worthsAnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Observation.Alternative;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Table;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.RankingData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Maximum likelihood for independent rankings and choices. */
@Tag("long")
class OrderEstimatorTest {
    private static final Model PLACKETT_LUCE = Pairworth.preset("plackett-luce");
    private static final Model NESTED = worthsAnd("link: logit", "nests: kind");
    private static final Comparisons SALAD = Comparisons.ofObservations(RankingData.salad());
    private static final Comparisons GOALS = Comparisons.ofObservations(RankingData.politicalGoals());

    /** From a direct maximisation in SciPy. */
    @Test
    void nestedLogit() {
        Fit fit = Pairworth.fit(goalsInNests("other"), NESTED, ML);
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.52393, 0.62754, -0.47079, -0.68068, -0.12306);
        assertValues(fit, Parameter::sd, 0, 1e-4, 0.02857, 0.02502, 0.02801, 0.02846, 0.09903);
        assertStatistic(fit, "log_likelihood", -6426.1788);
    }

    /** The likelihood rises as that nest's dissimilarity and the gap within it vanish together. */
    @Test
    void aNestWithoutAMaximumIsNotTrusted() {
        assertThat(Pairworth.fit(goalsInNests("ideal"), NESTED, ML).converged()).isFalse();
    }

    private static Comparisons goalsInNests(String ofSpeech) {
        return GOALS.withObjects(Table.builder("goals", List.of("kind"))
                .add("order", "material")
                .add("prices", "material")
                .add("say", "ideal")
                .add("speech", ofSpeech)
                .build());
    }

    /** The cheap one of three is chosen in half of 120 choices, so it has twice the strength of each other. */
    @Test
    void aConditionalLogitHasAClosedForm() {
        List<Observation> all = new ArrayList<>();
        for (int e = 0; e < 9; e++) {
            int cheap = e / 3;
            int chosen = e % 3;
            all.add(Observation.of(IntStream.range(0, 3)
                            .mapToObj(i ->
                                    Alternative.of("o" + i, i == chosen ? 1 : 2).with("price", i == cheap ? 0 : 1))
                            .toList())
                    .times(cheap == chosen ? 20 : 10));
        }
        Fit fit = Pairworth.fit(
                Comparisons.ofObservations(all), worthsAnd("link: logit", "covariates: [price], sd: 1"), ML);
        assertValues(fit, Parameter::estimate, 0, 1e-5, 0, 0, 0, -Math.log(2));
        assertValues(fit, Parameter::sd, 3, 1e-5, Math.sqrt(4.0 / 120));
    }

    /** Each team has one player of its own and one that all share, so the teams differ as single objects do. */
    @Test
    void aTeamHasTheSumOfItsMembersWorths() {
        ObservationBuilder builder = new ObservationBuilder(List.of(), List.of());
        builder.rows().teams("+");
        for (Observation each : RankingData.salad()) {
            builder.addAt(
                    0,
                    Observation.of(each.alternatives().stream()
                            .map(one -> Alternative.of(one.name().equals("D") ? "A+C" : one.name(), one.place()))
                            .toList()));
        }
        Fit fit = Pairworth.fit(builder.build(), PLACKETT_LUCE, ML);
        assertStatistic(fit, "log_likelihood", -76.4153);
        assertThat(fit.parameter("worth[B]").estimate()
                        - fit.parameter("worth[A]").estimate())
                .isCloseTo(1.4003 + 1.3296, withinPercentage(0.01));
    }

    @Test
    void aHalfLifeIsAWeightOnWholeObservations() {
        List<Observation> salad = RankingData.salad();
        Comparisons dated = Comparisons.ofObservations(IntStream.range(0, 32)
                .mapToObj(k -> salad.get(k).with("date", k % 2 == 0 ? "2024-01-01" : "2024-01-11"))
                .toList());
        Comparisons weighted = Comparisons.ofObservations(IntStream.range(0, 32)
                .mapToObj(k -> salad.get(k).times(k % 2 == 0 ? 0.5 : 1))
                .toList());
        Fit aged = Pairworth.fit(dated, PLACKETT_LUCE.toBuilder().halfLife(10).build(), ML);
        Fit plain = Pairworth.fit(weighted, PLACKETT_LUCE, ML);
        assertValues(aged, Parameter::estimate, 0, 1e-6, values(plain, Parameter::estimate));
        assertValues(aged, Parameter::sd, 0, 1e-6, values(plain, Parameter::sd));
    }

    /** The sd of 400 replicates has a Monte Carlo error of 3.5%. */
    @Test
    void theBootstrapDrawsWholeObservationsOrWholeJudges() {
        assertThat(Pairworth.fit(GOALS, PLACKETT_LUCE, ML.withBootstrap(400))
                        .parameter("worth[order]")
                        .sd())
                .isCloseTo(0.0241, withinPercentage(12));
        Fit rice = Pairworth.fit(
                RankingData.bestWorst("rice"),
                Pairworth.preset("maxdiff"),
                ML.withReference("Washfree_rice").withBootstrap(400));
        assertThat(rice.parameter("worth[Price]").sd()).isCloseTo(0.2318, withinPercentage(12));
    }

    @Test
    void theDefaultForASurveyIsMaxdiffWithASandwichByRespondent() {
        Fit fit = Pairworth.fit(RankingData.bestWorst("rice"), ML.withReference("Washfree_rice"));
        assertThat(fit.setup().model().family()).isEqualTo(new Family.BestWorst(false));
        assertThat(fit.parameter("worth[Price]").sd())
                .isCloseTo(0.231819 * Math.sqrt(90.0 / 89), withinPercentage(0.01));
    }

    /** One class is Plackett-Luce, and two fit better. */
    @Test
    void latentClasses() {
        Model classes = Pairworth.preset("classes");
        assertStatistic(Pairworth.fit(SALAD, classes.withClasses(1), ML), "log_likelihood", -76.4153);
        assertThat(Pairworth.fit(SALAD, classes, ML).estimation().statistic("log_likelihood"))
                .isGreaterThan(-76);
    }

    @Test
    void aDriverWhoOnlyCameLastHasNoFiniteEstimate() {
        List<Observation> races = new ArrayList<>(RankingData.nascar());
        races.set(
                4,
                Observation.of(Stream.concat(
                                races.get(4).alternatives().stream(), Stream.of(Alternative.of("Andy Hillenburg", 43)))
                        .toList()));
        Fit fit = Pairworth.fit(Comparisons.ofObservations(races), ML);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings())
                .anyMatch(text -> text.endsWith(
                        ": Andy Hillenburg never came ahead of another. Use --method bayes for finite estimates."));
    }

    @Test
    void norHasAnObjectThatIsNeverChosen() {
        Fit fit = Pairworth.fit(
                Comparisons.ofObservations(List.of(
                        Observation.ofPlaces(List.of(List.of("A"), List.of("B", "C")))
                                .times(5),
                        Observation.ofPlaces(List.of(List.of("C"), List.of("A", "B")))
                                .times(3))),
                ML);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings()).anyMatch(text -> text.contains(": B never came ahead of another."));
    }

    @Test
    void whatHasNoEstimatorForRankingsIsRefused() {
        Model thurstonian = Pairworth.preset("thurstonian");
        assertRefused(PLACKETT_LUCE, ML.withMethod(Method.FIRTH), "is for pairs", "--method ml");
        assertRefused(thurstonian, ML.withMethod(Method.LIMITED), "is for pairs", "--method pairwise");
        assertRefused(Pairworth.preset("tournament"), PAIRWISE, "random effects of objects", "Use --method bayes.");
        assertRefused(thurstonian, ML.withLink(Link.LOGIT), "only under the probit link", "Use --method bayes.");
        assertRefused(
                thurstonian, PAIRWISE.withTestAgainst(Pairworth.preset("thurstone")), "--against", "Leave it out");
        assertRefused(
                worthsAnd("link: probit", "over: [judge, object], covariance: independent, sd: half-normal(1)"),
                ML,
                "cannot be told from the errors");
        assertThatThrownBy(() -> Pairworth.tree(SALAD)).hasMessageContaining("A tree is grown from pairs");
    }

    private static void assertRefused(Model model, FitOptions options, String... words) {
        assertThatThrownBy(() -> Pairworth.fit(SALAD, model, options))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
