package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a frequentist fit came out.
 *
 * @param statistics figures such as "log_likelihood", "aic" and "clic", by the names that the manual lists
 */
public record Estimation(Method method, Map<String, Double> statistics, Draws draws) implements Inference {
    public Estimation {
        statistics = Collections.unmodifiableMap(new LinkedHashMap<>(statistics));
    }

    /**
     * Finds a figure by its name, such as "aic".
     *
     * @throws dev.pairworth.data.InputException if the fit has no such figure
     */
    public double statistic(String name) {
        List<String> names = List.copyOf(statistics.keySet());
        return statistics.getOrDefault(names.get(Names.indexOf(name, names, "statistic")), Double.NaN);
    }
}
