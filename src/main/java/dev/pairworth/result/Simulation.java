package dev.pairworth.result;

import dev.pairworth.data.Comparisons;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Data drawn from a model.
 *
 * @param truth the parameter values behind them, named and centred as a fit reports them
 */
public record Simulation(Comparisons data, Map<String, Double> truth) {
    public Simulation {
        truth = Collections.unmodifiableMap(new LinkedHashMap<>(truth));
    }
}
