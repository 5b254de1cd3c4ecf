package dev.pairworth;

import static dev.pairworth.testing.Posteriors.draws;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each judge's own worths, from pairs. */
class JudgeWorthsTest {
    private static final FitOptions BRIEF =
            FitOptions.defaults().withChains(1).withWarmup(40).withDraws(100);
    private static final Comparisons TASTING = Pairworth.read(Path.of("data/simulated/tasting.csv"));

    @TempDir
    Path folder;

    private static List<String[]> rows(Fit fit) {
        return Pairworth.judgeWorths(fit)
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    /** Tastes are next to nothing here, so whatever else crept in would show against the shared worths. */
    @Test
    void sidesPairsAndOccasionsStayOut() {
        Model model = Model.builder()
                .node(new Node.ObjectEffect("worth", Sd.of(3)))
                .node(new Node.JudgeEffect("taste", new Covariance.Independent(Sd.of(1e-4))))
                .node(new Node.GroupEffect("tilt", List.of("judge", "pair"), Sd.of(1)))
                .node(new Node.GroupEffect("lean", List.of("judge"), "order", Sd.of(1)))
                .node(new Node.Coefficients("alike", List.of("similar"), Sd.of(1)))
                .predictor("worth", "taste", "tilt", "lean", "alike")
                .build();
        Fit fit = Pairworth.fit(
                Pairworth.read(
                        Path.of("data/simulated/tasting.csv"),
                        ReadOptions.defaults().withCovariates(List.of("similar", "session"))),
                model,
                BRIEF.withCategories(List.of("session")));
        assertThat(rows(fit)).hasSize(240).allSatisfy(row -> {
            Parameter shared = fit.parameter("worth[" + row[1] + "]");
            assertThat(Double.parseDouble(row[2])).isCloseTo(shared.estimate(), within(1e-3));
            assertThat(Double.parseDouble(row[3])).isCloseTo(shared.sd(), within(0.02 * shared.sd()));
        });
    }

    @Test
    void judgesCovariatesAloneGiveWorthsThatAreSaved() {
        Model model = Model.builder()
                .node(new Node.Coefficients("beta", List.of("french:object=Paris"), Sd.of(1)))
                .predictor("beta")
                .build();
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"))
                .withJudges(Pairworth.readJudges(Path.of("data/universities-judges.csv")));
        Fit fit = Pairworth.fit(data, model, BRIEF);
        double[] beta = draws(
                fit,
                fit.parameters().stream()
                        .map(Parameter::name)
                        .filter(name -> name.startsWith("beta"))
                        .findFirst()
                        .orElseThrow());
        assertThat(rows(fit)).hasSize(303 * 6).allSatisfy(row -> {
            String french = data.judgeTable()
                    .columns()
                    .get("french")
                    .text(data.judgeTable().row(row[0]));
            double share = Double.parseDouble(french) * (row[1].equals("Paris") ? 5.0 / 6 : -1.0 / 6);
            assertThat(Double.parseDouble(row[2])).isCloseTo(share * StatUtils.mean(beta), within(1e-5));
            assertThat(Double.parseDouble(row[3]))
                    .isCloseTo(Math.abs(share) * Math.sqrt(StatUtils.populationVariance(beta)), within(1e-5));
        });
        Pairworth.save(fit, folder);
        assertThat(folder.resolve("judge-worths.csv")).hasContent(Pairworth.judgeWorths(fit));
    }

    @Test
    void judgesWhoDifferOnlyInTheirTiesGetATableButNoFile() {
        Fit fit = Pairworth.fit(
                TASTING,
                Pairworth.preset("judge-thresholds").without(node -> node.name().equals("taste")),
                BRIEF);
        assertThat(Pairworth.judgeWorths(fit).lines())
                .hasSize(1 + TASTING.judges().size() * TASTING.objects().size());
        assertThatThrownBy(() -> Pairworth.judgeWorths(Pairworth.fit(TASTING, Pairworth.preset("tournament"), BRIEF)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("all judges have the same worths", "--model judged-tournament");
        Pairworth.save(fit, folder);
        assertThat(folder.resolve("judge-worths.csv")).doesNotExist();
    }

    @Test
    void rankingsKeepTheirFileThoughTheJudgesWorthsAreAlike() throws IOException {
        Path data = Files.writeString(
                folder.resolve("ranks.csv"),
                "judge,occasion,A,B,C\n" + "p,1,1,2,3\np,2,2,1,3\nq,1,3,1,2\nq,2,1,3,2\n".repeat(2));
        Path model = Files.writeString(folder.resolve("model.yaml"), """
                likelihood: {link: logit}
                nodes:
                  worth: {over: object, sd: 3}
                  mood: {over: [judge, object, occasion], sd: 1}
                predictor: [worth, mood]
                """);
        Run.of("fit" + Run.BRIEF, data, "--model", model, "--out", folder.resolve("fit"));
        assertThat(Files.readAllLines(folder.resolve("fit/judge-worths.csv"))).hasSize(1 + 2 * 3);
    }

    @Test
    void anEstimateIsRefused() {
        Fit fit = Pairworth.fit(
                TASTING, Pairworth.preset("thurstonian"), FitOptions.defaults().withMethod(Method.PAIRWISE));
        assertThatThrownBy(() -> Pairworth.judgeWorths(fit)).hasMessageContaining("--method bayes");
    }
}
