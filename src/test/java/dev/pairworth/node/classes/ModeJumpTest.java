package dev.pairworth.node.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class ModeJumpTest {
    private static final String NOTICE = "ways that no chain reached";
    private static final FitOptions BRIEF =
            FitOptions.defaults().withChains(2).withWarmup(20).withDraws(10);

    /**
     * The share is from a million importance draws over both modes and both labellings, with an error of 0.0006. That
     * of 4,000 independent draws is 0.008, and without jumps it would be 0.1.
     */
    @Tag("statistical")
    @Test
    void twoClassesOnTopmodelHaveBothModesInTheirShares() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/topmodel.csv")),
                Pairworth.preset("classes"),
                FitOptions.defaults().withDraws(1000));
        double[][] larger = fit.posterior().draws().get("class.worth[1,Hana]");
        double[][] smaller = fit.posterior().draws().get("class.worth[2,Hana]");

        assertThat(fit.converged()).isTrue();
        assertThat(IntStream.range(0, 4000)
                                .filter(d -> Math.min(larger[d / 1000][d % 1000], smaller[d / 1000][d % 1000]) < -0.5)
                                .count()
                        / 4000.0)
                .isCloseTo(0.4795, within(0.035));
    }

    /**
     * Six like camps split three against three in ten ways, which symmetry makes equally likely. A share of 1,000
     * independent draws has an error of 0.0095, and the chains are nearly that good.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void everyChainVisitsEveryDivisionInItsShare(int chains) {
        Fit fit = fit(camps(6), FitOptions.defaults().withChains(chains).withDraws(1500));

        for (int chain = 0; chain < chains; chain++) {
            assertThat(divisions(fit, 6, chain).values().stream().filter(share -> share > 0.01))
                    .hasSize(10)
                    .allSatisfy(share -> assertThat(share).isCloseTo(0.1, within(0.045)));
        }
    }

    @Test
    void aFewModesThatAreOftenReachedNeedNoNotice() {
        assertThat(fit(camps(3), BRIEF).remarks().notices()).noneMatch(text -> text.contains(NOTICE));
    }

    /** Ten camps split evenly in 126 ways. */
    @Test
    void moreModesThanTheSearchCanHoldAreToldOf() {
        Fit fit = fit(camps(10), BRIEF);

        assertThat(fit.remarks().notices()).anyMatch(text -> text.contains(NOTICE));
        assertThat(fit.remarks().remedies()).contains(Flag.MODEL.set("thurstonian"));
    }

    @Test
    void soAreTooManyCoordinatesForJumps() {
        List<Comparison> answers = camps(3);
        IntStream.range(0, 150)
                .forEach(i -> answers.add(Comparison.of("p" + i, "o0", 1).by("j0")));

        assertThat(fit(answers, BRIEF).remarks().notices()).anyMatch(text -> text.contains(NOTICE));
    }

    private static Fit fit(List<Comparison> answers, FitOptions options) {
        return Pairworth.fit(Comparisons.of(answers), Pairworth.preset("classes"), options.withThreads(1));
    }

    /** Each camp has two judges, who prefer its own object to every other by 12 to 1. */
    private static List<Comparison> camps(int count) {
        List<Comparison> answers = new ArrayList<>();
        for (int judge = 0; judge < 2 * count; judge++) {
            for (int step = 1; step < count; step++) {
                Comparison win = Comparison.of("o" + judge / 2, "o" + (judge / 2 + step) % count, 1)
                        .by("j" + judge);
                answers.add(win.times(12));
                answers.add(win.withOutcome(-1));
            }
        }
        return answers;
    }

    /** The share of a chain's draws for each set of camps that are in the first camp's class. */
    private static Map<List<Integer>, Double> divisions(Fit fit, int camps, int chain) {
        Draws draws = fit.posterior().draws();
        List<double[]> leads = IntStream.range(0, camps)
                .mapToObj(k -> {
                    double[] first = draws.get("class.worth[1,o" + k + "]")[chain];
                    double[] second = draws.get("class.worth[2,o" + k + "]")[chain];
                    return IntStream.range(0, first.length)
                            .mapToDouble(d -> first[d] - second[d])
                            .toArray();
                })
                .toList();
        return IntStream.range(0, draws.length())
                .mapToObj(d -> IntStream.range(0, camps)
                        .filter(k -> leads.get(k)[d] * leads.get(0)[d] > 0)
                        .boxed()
                        .toList())
                .collect(Collectors.toMap(division -> division, division -> 1.0 / draws.length(), Double::sum));
    }
}
