package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("statistical")
class M2SizeTest {
    private static final int SURVEYS = 400;

    @Test
    void theTestHoldsItsSize() {
        List<Checks.M2> tests =
                Stream.concat(tests(4, 2).stream(), tests(3, 3).stream()).toList();
        for (ToDoubleFunction<Checks.M2> kind :
                List.<ToDoubleFunction<Checks.M2>>of(Checks.M2::pValue, Checks.M2::pSimulated)) {
            double[] p = tests.stream().mapToDouble(kind).toArray();
            // Binomial(800, 0.05) lies from 22 to 61 with probability 0.998, and Binomial(800, 0.2) from 126 to 196.
            assertThat(Arrays.stream(p).filter(value -> value < 0.05).count()).isBetween(22L, 61L);
            assertThat(Arrays.stream(p).filter(value -> value < 0.2).count()).isBetween(126L, 196L);
            assertThat(Vectors.mean(p)).isCloseTo(0.5, within(3.5 / Math.sqrt(12.0 * p.length)));
        }
    }

    /** Pairwise-likelihood fits to surveys of 300 judges, a tenth of whose answers are missing. */
    private static List<Checks.M2> tests(int objects, int grades) {
        Model model = Pairworth.preset("thurstonian");
        List<String> names = Plan.numbered("o", objects);
        Map<String, Double> truth = new HashMap<>(grades == 3 ? Map.of("threshold[1]", 0.5) : Map.of());
        IntStream.range(0, objects).forEach(i -> {
            truth.put("worth[" + names.get(i) + "]", 0.3 * i);
            truth.put("taste.cov[" + names.get(i) + "," + names.get(i) + "]", 0.6 + 0.2 * i);
        });
        Comparisons full = new Plan(names, Plan.numbered("j", 300), objects * (objects - 1L) / 2, false).schedule(1);
        Comparisons design = Comparisons.of(IntStream.range(0, full.size())
                        .filter(r -> r % 10 != 3)
                        .mapToObj(full::get)
                        .toList())
                .asDesign(Grades.of(grades));
        List<Checks.M2> tests = IntStream.range(0, SURVEYS)
                .mapToObj(seed -> {
                    Comparisons data =
                            Pairworth.simulate(model, design, truth, seed).data();
                    Fit fit = Pairworth.fit(
                            data,
                            model,
                            FitOptions.defaults().withMethod(Method.PAIRWISE).withThreads(1));
                    return M2Test.of(Designs.of(model, data), fit.states().centre(), seed)
                            .orElseThrow();
                })
                .toList();
        int margins = objects == 4 ? 6 + 15 : 6 + 12;
        int degrees = margins - (objects - 1) - objects * (objects - 1) / 2 - (grades - 2);
        assertThat(tests).allMatch(test -> test.degreesOfFreedom() == degrees);
        assertThat(tests.stream().mapToDouble(Checks.M2::statistic).average().orElseThrow())
                .isCloseTo(degrees, within(4 * Math.sqrt(2.0 * degrees / SURVEYS)));
        return tests;
    }
}
