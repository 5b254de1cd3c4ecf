package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A ranking, a race, a choice from a set, or the best and the worst of one. Alternatives share a place where their
 * order is not known, as do all that were not chosen.
 *
 * @param alternatives best first; places are renumbered as 1, 2, 2, 4
 * @param count how many times this happened; it may be fractional
 * @param judge who ranked or chose, if known
 * @param covariates further columns that describe it as a whole
 */
public record Observation(
        List<Alternative> alternatives,
        double count,
        @Nullable String judge,
        Map<String, String> covariates) {
    /**
     * An object or a team in one observation.
     *
     * @param place lower is better
     * @param covariates what describes it here, such as a price
     */
    public record Alternative(String name, int place, Map<String, String> covariates) {
        public Alternative {
            covariates = Map.copyOf(covariates);
        }

        /** An alternative without covariates. */
        public static Alternative of(String name, int place) {
            return new Alternative(name, place, Map.of());
        }

        /** Adds a covariate: a number, or the name of a category. */
        public Alternative with(String column, Object value) {
            return new Alternative(name, place, plus(covariates, column, value));
        }
    }

    public Observation {
        Set<String> names = new HashSet<>();
        for (Alternative each : alternatives) {
            if (each.name().isEmpty() || !names.add(each.name())) {
                throw new InputException(
                        each.name().isEmpty()
                                ? "An alternative has no name. Give it one."
                                : Words.quote(each.name())
                                        + " stands twice among the same alternatives. Name each once.");
            }
        }
        if (names.size() < 2) {
            throw new InputException(
                    "A ranking or a choice needs at least two alternatives, but got " + names.size() + ".");
        }
        if (!(count > 0 && Double.isFinite(count))) {
            throw new InputException("A count must be above zero, but got " + count + ".");
        }
        alternatives = renumbered(alternatives);
        covariates = Map.copyOf(covariates);
    }

    /** One observation without a judge or covariates. */
    public static Observation of(List<Alternative> alternatives) {
        return new Observation(alternatives, 1, null, Map.of());
    }

    /** A ranking without ties, best first. */
    public static Observation ranking(String... names) {
        return ofPlaces(Arrays.stream(names).map(List::of).toList());
    }

    /** The names in each place, best first. A choice has two places, and a best and a worst have three. */
    public static Observation ofPlaces(List<List<String>> places) {
        return of(IntStream.range(0, places.size())
                .boxed()
                .flatMap(place -> places.get(place).stream().map(name -> Alternative.of(name, place)))
                .toList());
    }

    /** This observation as one that a judge made. */
    public Observation by(String judge) {
        return new Observation(alternatives, count, judge, covariates);
    }

    /** This observation with a count of how often it happened. */
    public Observation times(double count) {
        return new Observation(alternatives, count, judge, covariates);
    }

    /** Adds a covariate: a number, or the name of a category. */
    public Observation with(String column, Object value) {
        return new Observation(alternatives, count, judge, plus(covariates, column, value));
    }

    /** The observation as text, such as "A &gt; B = C". */
    @Internal
    public String spelled() {
        StringBuilder text = new StringBuilder(alternatives.get(0).name());
        for (int k = 1; k < alternatives.size(); k++) {
            text.append(alternatives.get(k).place() == k + 1 ? " > " : " = ")
                    .append(alternatives.get(k).name());
        }
        return text.toString();
    }

    /** Two of its alternatives as a comparison, whose sides' covariates are called first_NAME and second_NAME. */
    @Internal
    public Comparison pair(int first, int second) {
        Alternative a = alternatives.get(first);
        Alternative b = alternatives.get(second);
        Map<String, String> cells = new HashMap<>(covariates);
        a.covariates().forEach((name, value) -> cells.put(Runs.FIRST + name, value));
        b.covariates().forEach((name, value) -> cells.put(Runs.SECOND + name, value));
        return new Comparison(a.name(), b.name(), Integer.signum(b.place() - a.place()), count, judge, cells);
    }

    private static List<Alternative> renumbered(List<Alternative> given) {
        List<Alternative> sorted = new ArrayList<>(given);
        sorted.sort(Comparator.comparingInt(Alternative::place).thenComparing(Alternative::name));
        List<Alternative> placed = new ArrayList<>(sorted.size());
        for (int k = 0; k < sorted.size(); k++) {
            Alternative each = sorted.get(k);
            int place = k > 0 && each.place() == sorted.get(k - 1).place()
                    ? placed.get(k - 1).place()
                    : k + 1;
            placed.add(place == each.place() ? each : new Alternative(each.name(), place, each.covariates()));
        }
        return List.copyOf(placed);
    }

    private static Map<String, String> plus(Map<String, String> cells, String column, Object value) {
        Map<String, String> more = new HashMap<>(cells);
        more.put(column, value.toString());
        return more;
    }
}
