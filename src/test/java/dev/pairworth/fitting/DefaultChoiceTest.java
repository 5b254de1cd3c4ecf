package dev.pairworth.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Sampler;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Candidate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import dev.pairworth.testing.Votes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefaultChoiceTest {
    private static final FitOptions BRIEF =
            FitOptions.defaults().withChains(2).withWarmup(200).withDraws(500);

    private static final ToDoubleFunction<SplittableRandom> NORMAL = SplittableRandom::nextGaussian;
    private static final ToDoubleFunction<SplittableRandom> CAUCHY = random -> Math.tan(Math.PI * random.nextDouble());

    private static List<Comparison> games(
            int objects, int count, IntToDoubleFunction worth, ToDoubleFunction<SplittableRandom> error, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Comparison> games = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            int a = random.nextInt(objects);
            int b = (a + 1 + random.nextInt(objects - 1)) % objects;
            double lead = worth.applyAsDouble(a) - worth.applyAsDouble(b) + error.applyAsDouble(random);
            games.add(Comparison.of("o" + a, "o" + b, lead > 0 ? 1 : -1));
        }
        return games;
    }

    private static Comparisons data(List<Comparison> games, String... columns) {
        Comparisons.Builder builder = Comparisons.builder(List.of(columns));
        games.forEach(builder::add);
        return builder.build();
    }

    private static Setup chosen(Comparisons data, Settings options) {
        return Specification.problem(data, null, options, () -> {}).setup();
    }

    private static List<String> taken(Setup setup) {
        return setup.candidates().stream()
                .filter(Candidate::taken)
                .map(Candidate::change)
                .toList();
    }

    /** Games among equals, and one object that wins all of its own. */
    private static List<Comparison> withStar(int wins) {
        List<Comparison> games = games(60, 600, i -> 0, NORMAL, 1);
        for (int i = 0; i < wins; i++) {
            games.add(i % 2 == 0 ? Comparison.of("star", "o" + i, 1) : Comparison.of("o" + i, "star", -1));
        }
        return games;
    }

    private static List<Comparison> contests() {
        return games(20, 1200, i -> i, CAUCHY, 1);
    }

    @Test
    void upsetsGetTheCauchitAndASavedFitKeepsWhatWasTried(@TempDir Path folder) {
        Fit fit = Pairworth.fit(data(contests()), BRIEF);
        assertThat(fit.setup().model().link()).isEqualTo(Link.CAUCHIT);
        assertThat(fit.toString().replace('\n', ' '))
                .contains("Upsets are commoner here than the probit allows, so the cauchit link is used.");
        Pairworth.save(fit, folder.resolve("fit"));
        assertThat(Pairworth.load(folder.resolve("fit")).setup().candidates())
                .extracting(Candidate::change)
                .containsExactly("logit link", "cauchit link", "heavy-tailed worths");
        assertThat(Pairworth.report(fit)).contains("What was tried", "logit link");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void normalErrorsKeepTheProbit(long seed) {
        Setup setup = chosen(data(games(20, 1200, i -> 0.2 * i, NORMAL, seed)), new Settings());
        assertThat(setup.model().link()).isEqualTo(Link.PROBIT);
    }

    /** In this file, a strict order with a few pairs reversed, sites that widen their cavities do not settle. */
    @Test
    void aSteepHierarchyIsScoredAndApproximatedAllTheSame() {
        SplittableRandom random = new SplittableRandom(8);
        List<Comparison> contests = new ArrayList<>();
        for (int k = 0; k < 200; k++) {
            int a = random.nextInt(26);
            int b = (a + 1 + random.nextInt(25)) % 26;
            int outcome = Integer.signum(a - b) * (random.nextDouble() < 0.03 ? -1 : 1);
            contests.add(Comparison.of("o" + a, "o" + b, outcome).times(1 + random.nextInt(12)));
        }
        Settings cauchit = new Settings();
        cauchit.link = Link.CAUCHIT;
        assertThat(chosen(data(contests), cauchit).candidates()).hasSize(1);
        Model normal = new Shape(Link.CAUCHIT, false, false).of(Pairworth.preset("tournament"), 1);
        assertThat(Pairworth.fit(data(contests), normal, BRIEF.withSampler(Sampler.EP))
                        .converged())
                .isTrue();
    }

    /** With two objects, the best multiple gives Elo's curve the model's own chance. */
    @Test
    void eloUnderTheCauchitFollowsTheChances() {
        Comparisons duel = data(List.of(
                Comparison.of("a", "b", 1).times(95),
                Comparison.of("a", "b", -1).times(5)));
        Fit fit = Pairworth.fit(
                duel,
                Pairworth.preset("thurstone"),
                FitOptions.defaults().withLink(Link.CAUCHIT).withMethod(Method.ML));
        assertThat(fit.board().entries().get(0).elo().value()).isCloseTo(1500 + 200 * Math.log10(19), within(0.1));
    }

    @Test
    void thresholdsThatAFlagRulesOutAreToldAndNotAdvised() {
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"));
        Settings quick = new Settings();
        quick.sampler = Settings.Engine.EP;
        Settings scaled = new Settings();
        scaled.scale = Scale.CORRELATION;
        for (Settings options : List.of(quick, scaled)) {
            Problem problem = Specification.problem(data, null, options, () -> {});
            assertThat(problem.setup().candidates())
                    .anyMatch(each -> each.finding().contains("left out because of --s"));
            assertThat(problem.advice().remedies()).isEmpty();
        }
    }

    @Test
    void categoriesLeaveAClustersWideningAsItIs() {
        Comparisons votes = data(new Votes(6, 2000, 30, 0, 0.5, 0, 0).draw(1), "prompt", "region", "batch", "zone");
        Settings byRegion = new Settings();
        byRegion.categories = List.of("region");
        assertThat(chosen(votes, byRegion).dependence().get(0).widening())
                .isCloseTo(chosen(votes, new Settings()).dependence().get(0).widening(), within(0.02));
    }

    @Test
    void aNamedLinkOrGibbsIsKept() {
        Settings gibbs = new Settings();
        gibbs.sampler = Settings.Engine.GIBBS;
        Setup kept = chosen(data(contests()), gibbs);
        assertThat(kept.model().link()).isEqualTo(Link.PROBIT);
        assertThat(kept.candidates())
                .anyMatch(each -> !each.taken() && each.finding().contains("cauchit link would be"));
        Settings logit = new Settings();
        logit.link = Link.LOGIT;
        assertThat(chosen(data(contests()), logit).model().toYaml()).contains("link: logit", "rayleigh(2)");
    }

    @Test
    void theChoiceIsTheSameForAnyThreadsAndOrderOfRows() {
        List<Comparison> backwards = contests();
        Collections.reverse(backwards);
        Settings alone = new Settings();
        alone.threads = 1;
        Settings many = new Settings();
        many.threads = 3;
        many.seed = 9;
        assertThat(chosen(data(backwards), alone).candidates())
                .isNotEmpty()
                .isEqualTo(chosen(data(contests()), many).candidates());
    }

    @Test
    void soItIsWhereTheSearchTakesASample() {
        List<Comparison> votes = new Votes(8, 40_000, 100, 0, 0.05, 0, 0).draw(1);
        String[] columns = {"prompt", "region", "batch", "zone"};
        List<Candidate> forwards = chosen(data(votes, columns), new Settings()).candidates();
        Collections.reverse(votes);
        assertThat(chosen(data(votes, columns), new Settings()).candidates())
                .anyMatch(each -> each.change().contains("prompt"))
                .isEqualTo(forwards);
    }

    @Test
    void soItIsWhetherEqualComparisonsHaveLinesOrCounts() {
        List<Comparison> votes = new Votes(8, 40_000, 100, 0, 0.05, 0, 0).draw(1);
        String[] columns = {"prompt", "region", "batch", "zone"};
        List<Comparison> twice = new ArrayList<>(votes);
        twice.addAll(votes);
        List<Comparison> counted = votes.stream().map(vote -> vote.times(2)).toList();
        assertThat(chosen(data(twice, columns), new Settings()).candidates())
                .anyMatch(each -> each.change().contains("prompt"))
                .isEqualTo(chosen(data(counted, columns), new Settings()).candidates());
    }

    /** Both runs have at least 400 effective draws, so the difference of two means has an error of at most 0.07 sds. */
    @Test
    @Tag("long")
    void chainsThatStartFromTheApproximationFindTheSamePosterior() {
        Comparisons games = data(games(250, 30_000, i -> i == 0 ? 1.8 : i / 250.0, NORMAL, 1));
        Model heavy = new Shape(Link.PROBIT, true, false).of(Pairworth.preset("tournament"), 1);
        Fit started = Pairworth.fit(games, heavy);
        Fit cold = Pairworth.fit(games, heavy, FitOptions.defaults().withWarmup(300));
        assertThat(started.posterior().warmup()).isLessThanOrEqualTo(60);
        assertThat(started.converged()).isTrue();
        assertThat(started.remarks().notices()).anyMatch(notice -> notice.contains("started from an approximation"));
        for (Parameter own : started.parameters()) {
            Parameter other = cold.parameter(own.name());
            assertThat(own.estimate()).isCloseTo(other.estimate(), within(0.3 * other.sd()));
            assertThat(own.sd() / other.sd()).isBetween(0.8, 1.25);
        }
    }

    @Test
    void checkNamesTheLinkThatANamedModelLacks() {
        Fit named = Pairworth.fit(data(contests()), Pairworth.preset("tournament"), BRIEF);
        assertThat(named.setup().candidates()).isEmpty();
        assertThat(Pairworth.check(named).remarks().warnings()).anyMatch(text -> text.contains("--link cauchit"));
    }

    @Test
    void anObjectThatAlwaysWinsAmongEqualsKeepsItsLead() {
        List<Comparison> games = withStar(20);
        Fit fit = Pairworth.fit(data(games), BRIEF);
        assertThat(taken(fit.setup())).containsExactly("heavy-tailed worths");
        // Against equals, a lead of 1.5 wins all 20 one time in four.
        assertThat(fit.standing("star").worth().upper()).isGreaterThan(1.5);
    }

    @Test
    void checkNamesHeavyTailsWhereTheyAreClear() {
        Fit named = Pairworth.fit(data(withStar(50)), Pairworth.preset("tournament"), BRIEF);
        assertThat(Pairworth.check(named).remarks().warnings()).anyMatch(text -> text.contains("df: 3"));
    }

    @Test
    void aSpecialistLeadsItsCategory() {
        List<Comparison> games = new ArrayList<>();
        for (int topic = 0; topic < 5; topic++) {
            boolean own = topic == 4;
            String name = "t" + topic;
            games(6, own ? 90 : 300, i -> own && i == 0 ? 2.5 : 0.2 * i, NORMAL, topic)
                    .forEach(game -> games.add(game.with("topic", name)));
        }
        Fit fit = Pairworth.fit(data(games, "topic"), BRIEF.withCategories(List.of("topic")));
        assertThat(taken(fit.setup())).contains("heavy-tailed departures");
        assertThat(fit.categories().get(4).ranking().get(0).object()).isEqualTo("o0");
    }

    /** Under a uniform prior, 60 wins in 100 give the chance 0.977 of being the better. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void twoObjectsComeNearTheBetaPosterior(int votesOnEach) {
        List<Comparison> votes = new ArrayList<>();
        for (int v = 0; v < 100 * votesOnEach; v++) {
            int outcome = v % 100 < 60 ? 1 : -1;
            Comparison vote = (v + v / 100) % 2 == 0
                    ? Comparison.of("new", "old", outcome)
                    : Comparison.of("old", "new", -outcome);
            votes.add(vote.with("prompt", "p" + v % 100));
        }
        Fit fit = Pairworth.fit(data(votes, "prompt"), FitOptions.defaults().withDraws(5000));
        assertThat(fit.standing("new").pBest()).isCloseTo(0.977, within(0.012));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 12, 13})
    void coinFlipsAreShrunkAmongAnyNumberOfObjects(int objects) {
        List<Comparison> flips = games(objects, 160, i -> 0, NORMAL, 1);
        List<Comparison> judged = IntStream.range(0, flips.size())
                .mapToObj(k -> flips.get(k).by("j" + k % 20))
                .toList();
        Fit fit = Pairworth.fit(data(judged), BRIEF.withSampler(Sampler.EP));
        assertThat(fit.ranking().get(0).worth().estimate()).isLessThan(0.35);
    }

    @Test
    void tastesAreLeftOutOnlyWhereTheyAreAbsent() {
        String[] columns = {"prompt", "region", "batch", "zone"};
        Setup alike = chosen(data(new Votes(8, 6000, 30, 20, 0, 0, 0).draw(1), columns), new Settings());
        assertThat(alike.model().nodes()).doesNotContainKeys("taste", "prompt");
        assertThat(alike.reason()).isEqualTo("the judges show no tastes of their own");
        Setup apart = chosen(data(new Votes(8, 6000, 30, 20, 0, 0.3, 0).draw(1), columns), new Settings());
        assertThat(taken(apart)).contains("judges' tastes");
    }

    /** The search sees 12 of each prompt's 300 votes. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    @Tag("long")
    void promptsThatASampleCannotRuleOutAreTakenOrTold(long seed) {
        List<Comparison> votes = new Votes(10, 600_000, 2000, 0, 0.08, 0, 0).draw(seed);
        Problem problem =
                Specification.problem(data(votes, "prompt", "region", "batch", "zone"), null, new Settings(), () -> {});
        assertThat(Stream.concat(taken(problem.setup()).stream(), problem.advice().notices().stream()))
                .anyMatch(text -> text.matches("effects of 'prompt'|Only a part .*'prompt'.*--cluster.*"));
    }

    @Test
    void aFewPromptsAreModelledWithoutProof() {
        long modelled = IntStream.range(0, 20)
                .mapToObj(seed -> new Votes(6, 300, 3, 0, 0.25, 0, 0).draw(seed))
                .map(votes -> chosen(data(votes, "prompt", "region", "batch", "zone"), new Settings()))
                .filter(setup -> setup.model().nodes().containsKey("prompt"))
                .count();
        assertThat(modelled).isGreaterThanOrEqualTo(17);
    }

    @Test
    void theUniversitiesGetTheirJudgesThresholdsAndNoAdvice() {
        Problem problem =
                Specification.problem(Pairworth.read(Path.of("data/universities.csv")), null, new Settings(), () -> {});
        assertThat(problem.setup().model().threshold()).containsExactly("caution");
        assertThat(problem.advice().remedies()).isEmpty();
    }
}
