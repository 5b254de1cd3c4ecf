package dev.pairworth.check;

import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeMap;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** How well the data support a map, by which chains in different modes can be compared. */
public final class MapSupport {
    private MapSupport() {}

    /**
     * The mean over some states of the log-likelihood, with the judges' own effects integrated out, plus the map's log
     * prior.
     */
    public static double of(Design design, List<double[]> states) {
        Function<double[], double[]> scorer =
                JudgeScores.of(design, states.get(0), new Workers(1)).scorer();
        List<JudgeMap> maps = design.blocks(JudgeMap.class);
        return states.stream()
                .mapToDouble(state -> Arrays.stream(scorer.apply(state)).sum()
                        + maps.stream().mapToDouble(map -> map.logPrior(state)).sum())
                .average()
                .orElseThrow();
    }
}
