package dev.pairworth.filter;

import dev.pairworth.filter.Dynamics.Part;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The dynamics that forecast the first so many games best. The richest candidate is tuned, and then each part is left
 * out in turn if it gains too little.
 *
 * @param gains what each part that was tried adds to the score
 * @param tieWidth the lead, in units of the error, within which a game of today is a tie
 * @param coordinates those of the dynamics, from which they can be tuned again
 */
public record DynamicsChoice(Dynamics dynamics, Map<Part, Double> gains, double tieWidth, double[] coordinates) {
    /** A part has one or two numbers, each of which gains about a quarter by chance under the tuner's weights. */
    private static final double LEAST_GAIN = 1;

    private static final Set<Part> CHANGES = Set.of(Part.WALK, Part.FORM, Part.SEASONS);

    /** Margins are tried only if they may be used. The tick runs often, and may throw to cancel. */
    public static DynamicsChoice of(Games games, int end, boolean mayUseMargins, Workers workers, Runnable tick) {
        Search search = new Search(games, end, new Tuner(games, end, workers, tick));
        Set<Part> parts = EnumSet.of(Part.WALK, Part.FORM);
        parts.addAll(games.seasons(end).areRegular() ? Set.of(Part.SEASONS) : Set.of());
        boolean joined =
                Arrays.stream(games.debut()).anyMatch(day -> day > games.founded(end) && day <= games.day()[end - 1]);
        parts.addAll(joined ? Set.of(Part.NEWCOMERS) : Set.of());
        Map<Part, Double> gains = new EnumMap<>(Part.class);
        Tried best = search.tune(parts, search.usual(parts));
        // Scores of margins and of results are on different scales, so these two go by the results alone.
        for (Part part :
                mayUseMargins && search.typicalMargin(1) > 0 ? List.of(Part.MARGINS, Part.DAMPING) : List.<Part>of()) {
            parts.add(part);
            Tried scored = search.tune(parts, search.usual(parts));
            gains.put(part, search.scoreOfResults(scored) - search.scoreOfResults(best));
            best = gains.getOrDefault(part, 0.0) > 0 ? scored : best;
        }
        for (Part part : List.of(Part.FORM, Part.SEASONS, Part.WALK, Part.NEWCOMERS)) {
            Set<Part> fewer = EnumSet.copyOf(best.dynamics.parts());
            if (fewer.remove(part)) {
                Tried without = search.tune(fewer, best.tuned.x());
                double gain = best.tuned.score() - without.tuned.score();
                gains.put(part, gain);
                best = gain < LEAST_GAIN && fewer.stream().anyMatch(CHANGES::contains) ? without : best;
            }
        }
        return search.settle(best, gains);
    }

    /** The same parts, tuned on more games. */
    DynamicsChoice retuned(Games games, int end, Tuner tuner) {
        Search search = new Search(games, end, tuner);
        return search.settle(search.tune(dynamics.parts(), coordinates), gains);
    }

    private record Tried(Dynamics dynamics, Tuner.Tuned tuned) {}

    private record Search(Games games, int end, Tuner tuner) {
        /** NaN unless every game has a margin. */
        double typicalMargin(double power) {
            return Math.sqrt(Arrays.stream(games.margin(), 0, end)
                    .map(margin -> Math.pow(Math.abs(margin), 2 * power))
                    .average()
                    .orElseThrow());
        }

        double[] usual(Set<Part> parts) {
            return Dynamics.usual(
                    parts.contains(Part.MARGINS)
                            ? typicalMargin(parts.contains(Part.DAMPING) ? Dynamics.DAMPED : 1)
                            : 1);
        }

        Tried tune(Set<Part> wanted, double[] start) {
            Set<Part> parts = Set.copyOf(wanted);
            long founded = games.founded(end);
            Tuner.Tuned tuned = tuner.tune(
                    x -> new Filter(games, Dynamics.at(x, parts, games, founded)),
                    usual(parts),
                    start,
                    Dynamics.free(parts, games));
            return new Tried(Dynamics.at(tuned.x(), parts, games, founded), tuned);
        }

        double scoreOfResults(Tried tried) {
            return tuner.scoreOfResults(() -> new Filter(games, tried.dynamics));
        }

        DynamicsChoice settle(Tried best, Map<Part, Double> gains) {
            return new DynamicsChoice(
                    best.dynamics,
                    gains,
                    tuner.recentTieWidth(tuner.forecasts(new Filter(games, best.dynamics))),
                    best.tuned.x());
        }
    }
}
