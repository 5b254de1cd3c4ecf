package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.NormalMixture;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Projection;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Ratings;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PredictTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withDraws(200).withWarmup(150).withChains(2);

    @TempDir
    Path folder;

    @Test
    void aNewJudgesChancesFollowFromTheReportedEstimates() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/universities.csv")),
                FitOptions.defaults().withMethod(Method.PAIRWISE));
        ToDoubleFunction<String> value = name -> fit.parameter(name).estimate();
        double sd = Math.sqrt(1
                + value.applyAsDouble("taste.cov[London,London]")
                + value.applyAsDouble("taste.cov[Paris,Paris]")
                - 2 * value.applyAsDouble("taste.cov[London,Paris]"));
        double lead = value.applyAsDouble("worth[London]") - value.applyAsDouble("worth[Paris]");
        Prediction prediction = Pairworth.predict(fit, "paris", "London");
        assertThat(prediction.second().value())
                .isCloseTo(Normal.cdf((lead - value.applyAsDouble("threshold[1]")) / sd), within(1e-6));
        assertThat(prediction.first().value())
                .isCloseTo(Normal.cdf((-lead - value.applyAsDouble("threshold[1]")) / sd), within(1e-6));
        assertThat(prediction.second().upper() - prediction.second().lower())
                .isBetween(0.06, 0.14); // a share among 303 judges
        assertThatThrownBy(() ->
                        Pairworth.predict(fit, Matchup.of("Paris", "London").by("1")))
                .hasMessageContaining("--method bayes");
    }

    /** Each fitted comparison, asked for alone, must get the chances that the fit's own design gives it. */
    @ParameterizedTest
    @EnumSource
    void aFittedComparisonIsPredictedAsItWasFitted(Graph graph) {
        Fit fit =
                Pairworth.fit(graph.data(2), graph.model(), SHORT.withDraws(20).withWarmup(30));
        Comparisons data = fit.setup().data();
        Design design = Designs.of(graph.model(), data);
        for (int r = 0; r < data.size(); r += 3) {
            Comparison row = data.get(r);
            Map<String, String> used = new HashMap<>(row.covariates());
            used.keySet()
                    .removeIf(name -> !graph.model().covariates().contains(name.replaceFirst("first_|second_", "")));
            double loss = 0;
            for (int d = 0; d < fit.states().size(); d++) {
                double[] state = fit.states().get(d);
                double[] point = Predictors.of(design)
                        .set(design.effects(), state)
                        .atDataRow(design.rows(), r, new double[Channel.COUNT]);
                double[] chances = design.likelihood()
                        .chances(state, point, new double[design.likelihood().outcomes()]);
                loss += Vectors.sum(chances, 0, chances.length / 2)
                        / fit.states().size();
            }
            Prediction prediction = Pairworth.predict(fit, new Matchup(row.first(), row.second(), row.judge(), used));
            assertThat(prediction.second().value()).isCloseTo(loss, within(1e-9));
            assertThat(prediction.first().value() + prediction.tie().value() + loss)
                    .isCloseTo(1, within(1e-9));
        }
    }

    /** Against the average over judges drawn from the fitted prior. */
    @ParameterizedTest
    @EnumSource
    void aNewJudgeIsIntegratedOut(Graph graph) {
        Design fitted = Designs.of(graph.model(), graph.data(2));
        Variates random = Variates.seeded(4);
        Comparisons data = fitted.data();
        Comparisons.Builder one = data.similar().add(data.get(1).by("new"));
        Projection projection = new Projection(
                fitted, one.build().withObjects(data.objectTable()).withJudges(data.judgeTable()));
        double[] state = projection.set(fitted.drawPrior(random)).clone();
        double[] chances = projection.chances(0);
        Design design = projection.design();
        double[] average = new double[chances.length];
        int count = 20_000;
        for (int d = 0; d < count; d++) {
            design.effects().stream().filter(Effect::perJudge).forEach(effect -> effect.draw(state, random));
            double[] point = Predictors.of(design)
                    .set(design.effects(), state)
                    .atDataRow(design.rows(), 0, new double[Channel.COUNT]);
            Vectors.addScaled(
                    average, 1.0 / count, design.likelihood().chances(state, point, new double[chances.length]));
        }
        assertThat(chances).containsExactly(average, within(4.5 * 0.5 / Math.sqrt(count)));
    }

    @Test
    void theTrapezoidRuleMatchesAFineSumUnderTheLogitLink() {
        Design design =
                Designs.of(Pairworth.preset("bradley-terry"), Comparisons.of(List.of(Comparison.of("A", "B", 1))));
        for (double sd : new double[] {0.1, 1, 8}) {
            double fine = IntStream.range(-9000, 9000)
                    .mapToDouble(k -> Normal.density(k / 1e3) / 1e3 / (1 + Math.exp(-0.7 - sd * k / 1e3)))
                    .sum();
            assertThat(
                            NormalMixture.chances(
                                    design.likelihood(), new double[2], Channel.lead(0.7), Channel.lead(sd * sd))[2])
                    .isCloseTo(fine, within(1e-7));
        }
    }

    @Test
    void eloIsTheUsualScaleForBradleyTerryAndTopChancesSumToThePlaces() {
        Ratings ratings = Pairworth.ratings(
                Pairworth.fit(Pairworth.read(Path.of("data/baseball.csv")), Pairworth.preset("bradley-terry"), SHORT),
                3);
        assertThat(ratings.pointsPerUnit()).isCloseTo(400 / Math.log(10), within(1e-3));
        assertThat(ratings.ratings().stream().mapToDouble(Ratings.Rating::pTop).sum())
                .isCloseTo(3, within(1e-9));
        assertThat(ratings.of("Milwaukee").pTop())
                .isGreaterThan(ratings.of("Milwaukee").standing().pBest());
    }

    @Test
    void aFileOfPairsKeepsItsOrderAndItsRepeats() throws IOException {
        Path fit = folder.resolve("fit");
        Path games = Files.writeString(
                folder.resolve("games.csv"),
                "first,second,outcome,home,count\nAjax,Bern,first,1,30\n"
                        + "Ajax,Bern,second,-1,25\nAjax,Bern,tie,0,9\nCork,Derry,first,0,3\n");
        Run.of("fit --out", fit, games);
        Path pairs = Files.writeString(
                folder.resolve("next.csv"),
                "HomeTeam,AwayTeam,FTHG,FTAG,note\nBern,ajax,,,x\nAjax,Cork,2,1,y\nBern,ajax,,,x\n");
        Run run = Run.of("predict --json", fit, "--pairs", pairs);
        assertThat(run.json())
                .containsEntry("/predictions/0/second", "Ajax")
                .containsEntry("/predictions/0/rests_on_prior", "false")
                .containsEntry("/predictions/1/rests_on_prior", "true")
                .containsEntry("/predictions/2/first", "Bern");
        assertThat(run.err()).contains("never met", "Ajax v Cork");
        assertThat(Run.of("predict --json --home", fit, "Bern", "Ajax").json().get("/predictions/0/p_first"))
                .isEqualTo(run.json().get("/predictions/0/p_first"));
        assertThat(Double.parseDouble(run.json().get("/predictions/0/p_first")))
                .isGreaterThan(Double.parseDouble(Run.of("predict --json", fit, "Bern", "Ajax")
                                .json()
                                .get("/predictions/0/p_first"))
                        + 0.2);
        Files.writeString(pairs, "Ajax,Bern\nCork,Derry\n");
        assertThat(Run.of("predict --json", fit, "--pairs", pairs).json())
                .containsEntry("/predictions/0/first", "Ajax")
                .containsEntry("/predictions/1/second", "Derry");
        Files.writeString(pairs, "first,second\nAjax,Bern\nAjax,Berne\n");
        assertThat(Run.of("predict", fit, "--pairs", pairs).err()).contains("next.csv, line 3", "Did you mean 'Bern'?");
        for (String wrong : List.of(
                "Ajax",
                "Ajax Ajax",
                "Ajax Bern --top 2",
                "--top 5",
                "Ajax Bern --judge x",
                "Ajax Bern --set wind=2",
                "Ajax Bern --home --away")) {
            assertThat(Run.of("predict " + fit + " " + wrong).status())
                    .as(wrong)
                    .isEqualTo(2);
        }
    }
}
