package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A smooth node's two effects, the line and the spline around it, as one reported curve. It has no unknowns itself. */
public record Curve(String name, String covariate, Spline spline, IndependentEffect line, IndependentEffect around) {
    Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> values = new LinkedHashMap<>();
        for (double x : spline.shown()) {
            double[] basis = IntStream.range(0, spline.curves())
                    .mapToDouble(k -> spline.curve(k, x))
                    .toArray();
            values.put(
                    Spline.name(name, x),
                    state -> spline.line(x) * state[line.offset()]
                            + Vectors.dot(
                                    basis, Arrays.copyOfRange(state, around.offset(), around.offset() + basis.length)));
        }
        return values;
    }
}
