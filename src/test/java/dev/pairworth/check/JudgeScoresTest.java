package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.RowScores;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Worths;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.LogCdfTable;
import dev.pairworth.math.Normal;
import dev.pairworth.math.TruncatedNormal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import dev.pairworth.simulate.Simulator;
import dev.pairworth.store.States;
import dev.pairworth.testing.Graph;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("long")
class JudgeScoresTest {
    private static final Workers ONE = new Workers(1);

    /** The plain average of the likelihood over tastes drawn from their prior, as far from the centre as draws lie. */
    @ParameterizedTest
    @EnumSource
    void aJudgesIntegralMatchesBruteForce(Graph graph) {
        Design design = Designs.of(graph.model(), graph.data(3));
        Variates random = Variates.seeded(1);
        LogPosterior posterior = new LogPosterior(design);
        States states = States.ofDraws(Stream.generate(() -> States.narrow(posterior.state(posterior.start(random))))
                .limit(50)
                .toList());
        // Sites keep channels apart. What that leaves out varies over states as wide as these, so it is measured at
        // each.
        boolean severalChannels = design.effects().stream()
                                .filter(Effect::perJudge)
                                .map(Effect::channel)
                                .distinct()
                                .count()
                        > 1
                && design.classes().isEmpty();
        for (int d = 0; d < 3; d++) {
            JudgeScores judges = JudgeScores.of(design, states.centre(), ONE);
            States measured = severalChannels ? States.ofDraws(List.of(States.narrow(states.get(d)))) : states;
            judges.integrals().forEach(integrals -> integrals.correct(measured, 250, 1, ONE));
            compareWithBruteForce(design, states.get(d), judges.scorer().apply(states.get(d)), random);
        }
    }

    /**
     * The sd of tastes ranges over a factor of 15, and the reference is the simulator of Geweke, Hajivassiliou and
     * Keane.
     */
    @ParameterizedTest
    @CsvSource({"40, 80", "80, 70"})
    void integralsInManyDimensionsMatchGhk(int objects, int answers) {
        Model model = Pairworth.preset("judged-tournament");
        Comparisons schedule = new Plan(Plan.numbered("o", objects), Plan.numbered("j", 3), answers, false).schedule(1);
        Design design = Designs.of(
                model,
                Pairworth.simulate(model, schedule, Map.of("spread", 0.7, "disagreement", 0.8), 1)
                        .data());
        Variates random = Variates.seeded(2);
        double[] sds = {0.1, 0.6, 1.5};
        States states = States.ofDraws(Arrays.stream(sds)
                .mapToObj(sd ->
                        States.narrow(new Simulator(design).state(Map.of("spread", 0.5, "disagreement", sd), random)))
                .toList());
        JudgeScores judges = JudgeScores.of(design, states.centre(), ONE);
        judges.integrals().get(0).correct(states, 250, 1, ONE);

        for (int d = 0; d < sds.length; d++) {
            double[] scores = judges.scorer().apply(states.get(d));
            for (int s = 0; s < scores.length; s++) {
                double[] weights = ghk(design, s, Worths.of(design).at(states.get(d)), sds[d], random);
                double error = Math.sqrt(Vectors.variance(weights) / weights.length) / Vectors.mean(weights);
                assertThat(error).isLessThan(0.03);
                assertThat(scores[s]).isCloseTo(Math.log(Vectors.mean(weights)), within(4 * error + 0.04));
                assertThat(judges.integrals().get(0).byUnit(Correction::variance)[s])
                        .isBetween(1e-12, 0.03 * 0.03);
            }
        }
    }

    @Test
    void answersThatShareNoTasteHaveAClosedForm() {
        Comparisons data = Pairworth.read(Path.of("src/test/resources/numbers/disjoint-pairs.csv"));
        Design design = Designs.of(Pairworth.preset("judged-tournament"), data);
        double[] state = new Simulator(design).state(Map.of("spread", 1.0, "disagreement", 2.0), Variates.seeded(1));
        double[] worths = Worths.of(design).at(state);

        assertThat(JudgeScores.of(design, design.drawPrior(Variates.seeded(2)), ONE)
                        .scorer()
                        .apply(state))
                .containsExactly(
                        Partition.ofJudges(data)
                                .sums(r -> Normal.logCdf(
                                        data.outcome(r) * (worths[data.first(r)] - worths[data.second(r)]) / 3)),
                        within(1e-7));
    }

    /** Each difference has a Monte Carlo error of about 1, which its standard error must own to. */
    @Tag("statistical")
    @Test
    void tastesThatNoAnswersShareAreNeitherBetterNorWorse() {
        Comparisons data = Pairworth.read(Path.of("src/test/resources/numbers/disjoint-pairs.csv"));
        double mean = 0;
        for (int seed = 1; seed <= 6; seed++) {
            FitOptions options =
                    FitOptions.defaults().withSeed(seed).withChains(2).withDraws(2000);
            ModelComparison both = Pairworth.check(
                    Map.of(
                            "plain", Pairworth.fit(data, Pairworth.preset("tournament"), options),
                            "tastes", Pairworth.fit(data, Pairworth.preset("judged-tournament"), options)),
                    LeaveOut.AUTO);
            ModelComparison.Entry worse = both.entries().get(1);
            assertThat(-worse.difference()).isLessThan(3.5 * worse.se());
            mean += (both.of("tastes").difference() - both.of("plain").difference()) / 6;
        }
        assertThat(mean).isCloseTo(0, within(1.0));
    }

    /** One answer that was given three times has one integral, however steep its likelihood is beside the tastes. */
    @ParameterizedTest
    @CsvSource({"PROBIT, 0.3", "PROBIT, 3", "PROBIT, 200", "LOGIT, 3", "LOGIT, 200"})
    void aRepeatedAnswerMatchesAFineGrid(Link link, double sd) {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).by("a").times(3),
                Comparison.of("A", "B", 0).by("b").times(3)));
        Design design = Designs.of(Pairworth.preset("judged-tournament").withLink(link), data);
        double[] state = new Simulator(design)
                .state(
                        Map.of("disagreement", sd, "threshold[1]", 1.0, "worth[A]", 1.0, "worth[B]", 0.0),
                        Variates.seeded(1));
        double[] scores = JudgeScores.of(design, design.drawPrior(Variates.seeded(2)), ONE)
                .scorer()
                .apply(state);
        for (int s = 0; s < 2; s++) {
            double sum = 0;
            for (int k = -80_000; k <= 80_000; k++) {
                sum += 1e-4
                        * Normal.density(k * 1e-4)
                        * Math.exp(3
                                * design.likelihood()
                                        .logProbability(state, 1 - s, Channel.lead(1 + Math.sqrt(2) * sd * k * 1e-4)));
            }
            assertThat(scores[s]).isCloseTo(Math.log(sum), within(0.005));
        }
    }

    /** The mean of these weights is the chance that all of a judge's latent values are positive. */
    private static double[] ghk(Design design, int judge, double[] worths, double sd, Variates random) {
        Rows rows = design.rows();
        int[] own = rows.byJudge(design.data().judges().size()).get(judge);
        DMatrixRMaj loadings = new DMatrixRMaj(own.length, worths.length);
        for (int a = 0; a < own.length; a++) {
            loadings.set(a, rows.first()[own[a]], sd);
            loadings.set(a, rows.second()[own[a]], -sd);
        }
        DMatrixRMaj covariance = CommonOps_DDRM.identity(own.length);
        CommonOps_DDRM.multAddTransB(loadings, loadings, covariance);
        double[][] root = new Cholesky(own.length).factor(covariance).rows();
        double[] means = Arrays.stream(own)
                .mapToDouble(r -> worths[rows.first()[r]] - worths[rows.second()[r]])
                .toArray();
        double[] tilt = tilt(root, means);
        double[] normals = new double[own.length];
        return DoubleStream.generate(() -> {
                    double logWeight = 0;
                    for (int a = 0; a < own.length; a++) {
                        double lead = tilt[a] + (means[a] + Vectors.dot(root[a], 0, normals, 0, a)) / root[a][a];
                        normals[a] = tilt[a] + TruncatedNormal.above(-lead, random);
                        logWeight += LogCdfTable.of(ErrorDistribution.NORMAL).value(lead)
                                + tilt[a] * (tilt[a] / 2 - normals[a]);
                    }
                    return Math.exp(logWeight);
                })
                .limit(20_000)
                .toArray();
    }

    /** The minimax shift of Botev (2017). Any shift leaves the weights unbiased, and this one makes them even. */
    private static double[] tilt(double[][] root, double[] means) {
        double[] tilt = new double[means.length];
        double[] x = new double[means.length];
        for (int round = 0; round < 2000; round++) {
            double[] next = new double[means.length];
            for (int a = 0; a < means.length; a++) {
                double slope =
                        Normal.logCdfDerivative(tilt[a] + (means[a] + Vectors.dot(root[a], 0, x, 0, a)) / root[a][a]);
                x[a] = tilt[a] + slope;
                for (int b = 0; b < a; b++) {
                    next[b] += root[a][b] / root[a][a] * slope;
                }
            }
            Arrays.setAll(tilt, a -> tilt[a] + 0.02 * (next[a] - tilt[a]));
        }
        return tilt;
    }

    private static void compareWithBruteForce(Design design, double[] state, double[] scores, Variates random) {
        Comparisons data = design.data();
        int count = design.hasJudgeEffects() ? 40_000 : 2;
        double[][] likelihoods = new double[scores.length][count];
        RowScores rows = design.observationModel().scores(design);
        for (int d = 0; d < count; d++) {
            design.effects().stream().filter(Effect::perJudge).forEach(effect -> effect.draw(state, random));
            rows.set(state);
            for (int r = 0; r < data.size(); r++) {
                likelihoods[data.judge(r)][d] += data.count(r) * rows.at(r);
            }
        }
        for (int s = 0; s < scores.length; s++) {
            double[] plain = Arrays.stream(likelihoods[s]).map(Math::exp).toArray();
            double error = Math.sqrt(Vectors.variance(plain) / count) / Vectors.mean(plain);
            assertThat(scores[s])
                    .isCloseTo(
                            Math.log(Vectors.mean(plain)),
                            within(5 * error + (design.hasJudgeEffects() ? 0.04 : 1e-9)));
        }
    }
}
