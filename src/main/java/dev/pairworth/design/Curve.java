package dev.pairworth.design;

import dev.pairworth.text.Words;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A reported function of a covariate: at each of some of its values, the effect under a state. */
public record Curve(String name, String covariate, Map<Double, ToDoubleFunction<double[]>> values) {
    public String parameter(double x) {
        return name + "[" + Words.exact(x) + "]";
    }
}
