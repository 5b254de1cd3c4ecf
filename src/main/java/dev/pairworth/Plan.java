package dev.pairworth;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.math.Variates;
import dev.pairworth.simulate.Schedule;
import dev.pairworth.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who is to compare what, in a simulation without a design of its own. Pairs are taken at random, and none is repeated
 * by a judge, or in a tournament, until all are used.
 *
 * @param judges none for a tournament
 * @param pairsEach the comparisons of each judge, or of the whole tournament
 * @param home whether the first side of each comparison is at home
 * @param teamSize the objects on each side; above 1, teams are drawn at random and written with a plus between members
 * @param years over how many years, from 2001 on, each judge's comparisons are spread; 0 for no dates
 */
public record Plan(List<String> objects, List<String> judges, long pairsEach, boolean home, int teamSize, int years) {
    private static final int MAX_NAMES = 10_000_000;

    public Plan {
        objects = List.copyOf(objects);
        judges = List.copyOf(judges);
        if (objects.size() < 2 || pairsEach < 1 || new HashSet<>(objects).size() < objects.size()) {
            throw new InputException(
                    "A design needs at least two objects, each with its own name, and one comparison.");
        }
        if (teamSize < 1 || teamSize > objects.size() / 2 || years < 0 || years > 1000) {
            throw new InputException("A team has from 1 object to half of them, and a design at most 1,000 years.");
        }
    }

    /** A plan for single objects, without dates. */
    public Plan(List<String> objects, List<String> judges, long pairsEach, boolean home) {
        this(objects, judges, pairsEach, home, 1, 0);
    }

    /** Names such as "object01", padded so that they sort in order. */
    public static List<String> numbered(String stem, int count) {
        if (count > MAX_NAMES) {
            throw new InputException("A design has at most " + Words.count(MAX_NAMES, stem) + ". Ask for fewer.");
        }
        int digits = Integer.toString(count).length();
        return IntStream.rangeClosed(1, count)
                .mapToObj(Integer::toString)
                .map(number -> stem + "0".repeat(digits - number.length()) + number)
                .toList();
    }

    /** The comparisons to be made, with placeholders for outcomes. */
    public Comparisons schedule(long seed) {
        return new Schedule(objects, home, teamSize, years)
                .generate(judges, pairsEach, Variates.seeded(seed).split());
    }

    /**
     * Rankings or choices in place of the pairs, among sets that are drawn at random.
     *
     * @param places how many alternatives share each place: 1, 3 is a choice from four, and 1, 2, 1 their best and
     *     worst
     */
    public Comparisons schedule(List<Integer> places, long seed) {
        return new Schedule(objects, home, teamSize, years)
                .generate(judges, pairsEach, places, Variates.seeded(seed).split());
    }
}
