package dev.pairworth.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Short ways to ask for frequentist fits, and to hold them to references. */
public final class Estimates {
    public static final FitOptions ML = FitOptions.defaults().withMethod(Method.ML);
    public static final FitOptions PAIRWISE = FitOptions.defaults().withMethod(Method.PAIRWISE);

    private Estimates() {}

    /** Fixed worths and one more node, which is called 'more'. */
    public static Model worthsAnd(String likelihood, String node) {
        return ModelReader.parse(
                "likelihood: {" + likelihood + "}\nnodes: {worth: {over: object, sd: 3}, more: {" + node + "}}\n"
                        + (node.startsWith("nests") ? "predictor: [worth]\nnoise: [more]" : "predictor: [worth, more]"),
                "test");
    }

    public static double[] values(Fit fit, ToDoubleFunction<Parameter> part) {
        return fit.parameters().stream().mapToDouble(part).toArray();
    }

    /** Of the parameters from one on. */
    public static void assertValues(
            Fit fit, ToDoubleFunction<Parameter> part, int from, double tolerance, double... expected) {
        assertThat(fit.converged()).as(fit.remarks().toString()).isTrue();
        assertThat(Arrays.copyOfRange(values(fit, part), from, from + expected.length))
                .containsExactly(expected, within(tolerance));
    }

    public static void assertStatistic(Fit fit, String name, double expected) {
        assertThat(fit.estimation().statistic(name)).as(name).isCloseTo(expected, within(1e-3));
    }
}
