package dev.pairworth;

import static dev.pairworth.testing.Estimates.ML;
import static dev.pairworth.testing.Estimates.assertStatistic;
import static dev.pairworth.testing.Estimates.assertValues;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.model.Family;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.RankingData;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Maximum likelihood for rankings and choices against R: survival's coxph and clogit, mvtnorm, and direct maximisation.
 */
@Tag("long")
class ReferenceRankingEstimateTest {
    /** The references have four decimals or more. */
    private static final double CLOSE = 1e-4;

    private static final Model PLACKETT_LUCE = Pairworth.preset("plackett-luce");
    private static final Model MAXDIFF = Pairworth.preset("maxdiff");
    private static final Model BEST_THEN_WORST =
            MAXDIFF.toBuilder().family(new Family.BestWorst(true)).build();

    @Test
    void nascar() {
        Fit fit = fit(RankingData.nascar(), PLACKETT_LUCE);
        assertStatistic(fit, "log_likelihood", -4191.0973);
        assertStatistic(fit, "aic", 2 * (82 + 4191.0973));
        Map.of(
                        "PJ Jones",
                        List.of(3.2261, 1.1605),
                        "Scott Pruett",
                        List.of(2.6947, 1.1040),
                        "Mark Martin",
                        List.of(1.1547, 0.1865),
                        "Rusty Wallace",
                        List.of(1.1357, 0.1850),
                        "Hideo Fukuyama",
                        List.of(-1.6830, 1.0059),
                        "Austin Cameron",
                        List.of(-0.9215, 1.0262))
                .forEach((driver, worth) -> {
                    int index = fit.setup().data().indexOf(driver);
                    assertValues(fit, Parameter::estimate, index, CLOSE, worth.get(0));
                    assertValues(fit, Parameter::sd, index, CLOSE, worth.get(1));
                });
    }

    @Test
    void beansInTriples() {
        Fit fit = fit(RankingData.beans(false), PLACKETT_LUCE);
        assertValues(
                fit,
                Parameter::estimate,
                0,
                CLOSE,
                -0.16917,
                0.06424,
                0.17548,
                -0.08264,
                -0.03330,
                -0.14001,
                0.05677,
                0.30595,
                -0.08227,
                -0.09504);
        assertValues(
                fit,
                Parameter::sd,
                0,
                CLOSE,
                0.09058,
                0.09355,
                0.08956,
                0.09447,
                0.09004,
                0.09214,
                0.09136,
                0.09031,
                0.09287,
                0.08840);
        assertStatistic(fit, "log_likelihood", -1497.7327);
    }

    @Test
    void beansInTriplesAndPairs() {
        Fit fit = fit(RankingData.beans(true), PLACKETT_LUCE);
        assertValues(
                fit,
                Parameter::estimate,
                0,
                CLOSE,
                -0.14176,
                0.03152,
                0.10554,
                -0.15011,
                -0.03043,
                -0.20782,
                -0.00718,
                0.34963,
                0.35169,
                -0.15377,
                -0.14733);
        assertValues(
                fit,
                Parameter::sd,
                0,
                CLOSE,
                0.07224,
                0.07451,
                0.07174,
                0.07624,
                0.07203,
                0.07462,
                0.07342,
                0.07177,
                0.03698,
                0.07490,
                0.07124);
        assertStatistic(fit, "log_likelihood", -3192.5833);
    }

    @Test
    void beansAsMaxdiff() {
        Fit fit = fit(RankingData.beans(false), MAXDIFF);
        assertValues(
                fit,
                Parameter::estimate,
                0,
                CLOSE,
                -0.12018,
                0.07111,
                0.12697,
                -0.06914,
                -0.03002,
                -0.12126,
                0.03921,
                0.22956,
                -0.05779,
                -0.06846);
        assertValues(
                fit,
                Parameter::sd,
                0,
                CLOSE,
                0.06873,
                0.07079,
                0.06891,
                0.07243,
                0.06890,
                0.07083,
                0.07015,
                0.06973,
                0.07089,
                0.06740);
        assertStatistic(fit, "log_likelihood", -1497.6731);
    }

    @Test
    void riceAsMaxdiff() {
        Comparisons data = RankingData.bestWorst("rice");
        FitOptions options = ML.withReference("Washfree_rice");
        Fit fit = Pairworth.fit(data, MAXDIFF, options);
        assertValues(fit, Parameter::estimate, 0, CLOSE, 0.96028, 1.13096, 2.01292, 2.07194, 1.84700, 1.10765);
        assertValues(fit, Parameter::sd, 0, CLOSE, 0.11494, 0.11785, 0.12565, 0.12622, 0.12378, 0.11615);
        assertStatistic(fit, "log_likelihood", -1318.0057);
        Fit robust = Pairworth.fit(data, MAXDIFF, options.withClusters(List.of("judge")));
        assertValues(robust, plainSandwich(data), 0, CLOSE, 0.18808, 0.21585, 0.23182, 0.21761, 0.23804, 0.21297);
    }

    @Test
    void riceAsBestThenWorst() {
        Comparisons data = RankingData.bestWorst("rice");
        FitOptions options = ML.withReference("Washfree_rice");
        Fit fit = Pairworth.fit(data, BEST_THEN_WORST, options);
        assertValues(fit, Parameter::estimate, 0, CLOSE, 1.15012, 1.31284, 2.33832, 2.43191, 2.17178, 1.27605);
        assertValues(fit, Parameter::sd, 0, CLOSE, 0.12898, 0.13398, 0.14040, 0.14061, 0.13835, 0.13206);
        assertStatistic(fit, "log_likelihood", -1309.7077);
        Fit robust = Pairworth.fit(data, BEST_THEN_WORST, options.withClusters(List.of("judge")));
        assertValues(robust, plainSandwich(data), 0, CLOSE, 0.19020, 0.22039, 0.24595, 0.21898, 0.24583, 0.21911);
    }

    @Test
    void issuesAsMaxdiff() {
        Comparisons data = RankingData.bestWorst("issues-bws");
        FitOptions options = ML.withReference("abortion");
        Fit fit = Pairworth.fit(data, MAXDIFF, options);
        assertValues(
                fit,
                Parameter::estimate,
                1,
                CLOSE,
                -0.97597,
                0.03861,
                0.09311,
                -0.36594,
                0.84605,
                0.38626,
                -0.55724,
                0.18671,
                0.99323,
                0.29138,
                -0.06129,
                0.13177);
        assertValues(
                fit,
                Parameter::sd,
                1,
                CLOSE,
                0.05731,
                0.05482,
                0.05408,
                0.05472,
                0.05614,
                0.05409,
                0.05536,
                0.05429,
                0.05676,
                0.05527,
                0.05450,
                0.05386);
        assertStatistic(fit, "log_likelihood", -10281.6212);
        Fit robust = Pairworth.fit(data, MAXDIFF, options.withClusters(List.of("judge")));
        assertValues(
                robust,
                plainSandwich(data),
                1,
                CLOSE,
                0.09516,
                0.09104,
                0.07524,
                0.07891,
                0.09119,
                0.08614,
                0.08512,
                0.07966,
                0.09415,
                0.08446,
                0.08369,
                0.08458);
    }

    @Test
    void saladUnstructured() {
        Fit fit = fit(RankingData.salad(), Pairworth.preset("thurstonian"));
        assertValues(fit, forUnitErrors(Parameter::estimate), 0, CLOSE, -1.17124, 1.19071, 0.15594, -0.17542);
        assertValues(fit, forUnitErrors(Parameter::sd), 0, CLOSE, 0.26901, 0.26089, 0.17931, 0.18379);
        assertValues(
                fit,
                each -> 2 * each.estimate(),
                4,
                CLOSE,
                1.35583,
                -0.51920,
                -0.42272,
                -0.41392,
                0.81281,
                -0.18308,
                -0.11053,
                0.45635,
                0.14945,
                0.37500);
        assertValues(
                fit,
                each -> 2 * each.sd(),
                4,
                CLOSE,
                0.41527,
                0.26833,
                0.26094,
                0.25573,
                0.40476,
                0.24526,
                0.20477,
                0.16760,
                0.13459,
                0.14672);
        assertStatistic(fit, "log_likelihood", -72.6536);
        assertStatistic(fit, "free_parameters", 8);
    }

    @Test
    void politicalGoalsUnstructured() {
        Fit fit = fit(RankingData.politicalGoals(), Pairworth.preset("thurstonian"));
        assertValues(fit, forUnitErrors(Parameter::estimate), 0, CLOSE, 0.49347, 0.55468, -0.42980, -0.61835);
        assertValues(fit, forUnitErrors(Parameter::sd), 0, CLOSE, 0.02259, 0.02141, 0.02180, 0.02166);
        assertValues(
                fit,
                each -> 2 * each.estimate(),
                4,
                CLOSE,
                0.82471,
                0.03073,
                -0.45731,
                -0.39814,
                0.70082,
                -0.35831,
                -0.37324,
                0.75936,
                0.05627,
                0.71511);
        assertValues(
                fit,
                each -> 2 * each.sd(),
                4,
                CLOSE,
                0.02927,
                0.02832,
                0.02327,
                0.02330,
                0.02734,
                0.02326,
                0.02210,
                0.02738,
                0.02726,
                0.02795);
        assertStatistic(fit, "log_likelihood", -6299.4054);
        assertStatistic(fit, "free_parameters", 8);
    }

    @Test
    void saladByPlackettLuce() {
        Fit fit = fit(RankingData.salad(), PLACKETT_LUCE);
        assertValues(fit, Parameter::estimate, 0, CLOSE, -1.3296, 1.4003, 0.2320, -0.3027);
        assertValues(fit, Parameter::sd, 0, CLOSE, 0.2653, 0.2521, 0.2062, 0.2053);
        assertStatistic(fit, "log_likelihood", -76.4153);
    }

    @Test
    void saladByCaseFive() {
        Fit fit = fit(RankingData.salad(), Pairworth.preset("thurstone"));
        assertValues(fit, forUnitErrors(Parameter::estimate), 0, CLOSE, -1.0721, 1.2094, 0.1806, -0.3179);
        assertValues(fit, forUnitErrors(Parameter::sd), 0, CLOSE, 0.2035, 0.2103, 0.1800, 0.1819);
        assertStatistic(fit, "log_likelihood", -76.6371);
    }

    @Test
    void politicalGoalsByPlackettLuce() {
        Fit fit = fit(RankingData.politicalGoals(), PLACKETT_LUCE);
        assertValues(fit, Parameter::estimate, 0, CLOSE, 0.5018, 0.6136, -0.4524, -0.6631);
        assertValues(fit, Parameter::sd, 0, CLOSE, 0.0241, 0.0241, 0.0243, 0.0251);
        assertStatistic(fit, "log_likelihood", -6427.0497);
    }

    @Test
    void politicalGoalsByCaseFive() {
        Fit fit = fit(RankingData.politicalGoals(), Pairworth.preset("thurstone"));
        assertValues(fit, forUnitErrors(Parameter::estimate), 0, CLOSE, 0.4684, 0.5410, -0.3996, -0.6097);
        assertValues(fit, forUnitErrors(Parameter::sd), 0, CLOSE, 0.0216, 0.0216, 0.0214, 0.0218);
        assertStatistic(fit, "log_likelihood", -6398.5769);
    }

    /** The references give each utility an error of variance 1, where we give that to the difference of two. */
    private static ToDoubleFunction<Parameter> forUnitErrors(ToDoubleFunction<Parameter> part) {
        return each -> Math.sqrt(2) * part.applyAsDouble(each);
    }

    /** The references' sandwich, which is that of clogit, lacks our factor G / (G - 1) for G judges. */
    private static ToDoubleFunction<Parameter> plainSandwich(Comparisons data) {
        return each -> each.sd() * Math.sqrt(1 - 1.0 / data.judges().size());
    }

    private static Fit fit(List<Observation> observations, Model model) {
        return Pairworth.fit(Comparisons.ofObservations(observations), model, ML);
    }
}
