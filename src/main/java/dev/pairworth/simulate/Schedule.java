package dev.pairworth.simulate;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.text.Sizes;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates who compares what, for a simulation without a design of its own. Outcomes are placeholders. */
public record Schedule(List<String> objects, boolean home, int teamSize, int years) {
    private static final long MAX_COMPARISONS = Sizes.MOST_SIMULATED;

    private static final long MAX_ALTERNATIVES = 10_000_000;
    private static final String PLUS = "+";

    /**
     * Each judge, or the tournament as a whole where there are none, takes pairs in random order and repeats none until
     * all are used. Sides are assigned at random.
     *
     * @param pairsEach how many comparisons each judge makes, or how many there are in all without judges
     *
     */
    public Comparisons generate(List<String> judges, long pairsEach, Variates random) {
        if ((double) pairsEach * Math.max(1, judges.size()) > MAX_COMPARISONS) {
            throw new InputException("A generated design has at most " + Words.count(MAX_COMPARISONS, "comparison")
                    + ". Ask for fewer.");
        }
        int n = objects.size();
        long pairs = (long) n * (n - 1) / 2;
        Comparisons.Builder builder =
                Comparisons.builder(List.copyOf(covariates(0).keySet()));
        if (teamSize > 1) {
            builder.teams(PLUS);
        }
        objects.forEach(builder::object);
        for (int s = 0; s < Math.max(1, judges.size()); s++) {
            String judge = judges.isEmpty() ? null : judges.get(s);
            // A Fisher-Yates shuffle of the pairs' numbers that stores only the places it has touched.
            Map<Long, Long> moved = new HashMap<>();
            for (long k = 0; k < pairsEach; k++) {
                long last = pairs - 1 - k % pairs;
                long place = (long) (random.uniform() * (double) (last + 1));
                long pair = moved.getOrDefault(place, place);
                moved.put(place, moved.getOrDefault(last, last));
                moved.remove(last);
                int larger = (int) ((1 + Math.sqrt(1 + 8.0 * (double) pair)) / 2);
                int smaller = (int) (pair - (long) larger * (larger - 1) / 2);
                boolean swap = random.below(2) == 0;
                Set<Integer> playing = new HashSet<>(List.of(smaller, larger));
                builder.add(new Comparison(
                        side(swap ? larger : smaller, playing, random),
                        side(swap ? smaller : larger, playing, random),
                        1,
                        1,
                        judge,
                        covariates((double) k / (double) pairsEach)));
            }
        }
        return builder.build();
    }

    /** Generates sets that are drawn at random, with so many alternatives in each place. */
    public Comparisons generate(List<String> judges, long setsEach, List<Integer> places, Variates random) {
        long size = places.stream().mapToLong(each -> each).sum();
        if (home || places.size() < 2 || Collections.min(places) < 1 || size * teamSize > objects.size()) {
            throw new InputException("A set needs at least two places, someone in each,"
                    + " no more objects than there are, and nobody at home. Change --places.");
        }
        if ((double) setsEach * Math.max(1, judges.size()) * size > MAX_ALTERNATIVES) {
            throw new InputException("A generated design has at most " + Words.count(MAX_ALTERNATIVES, "alternative")
                    + " in all its sets. Ask for fewer.");
        }
        ObservationBuilder builder =
                new ObservationBuilder(List.copyOf(covariates(0).keySet()), List.of());
        if (teamSize > 1) {
            builder.rows().teams(PLUS);
        }
        objects.forEach(builder.rows()::object);
        for (int s = 0; s < Math.max(1, judges.size()); s++) {
            for (long k = 0; k < setsEach; k++) {
                Set<Integer> playing = new HashSet<>();
                Supplier<String> side = () -> side(
                        IntStream.generate(() -> random.below(objects.size()))
                                .filter(playing::add)
                                .findFirst()
                                .orElseThrow(),
                        playing,
                        random);
                builder.addAt(
                        0,
                        new Observation(
                                Observation.ofPlaces(places.stream()
                                                .map(count -> Stream.generate(side)
                                                        .limit(count)
                                                        .toList())
                                                .toList())
                                        .alternatives(),
                                1,
                                judges.isEmpty() ? null : judges.get(s),
                                covariates((double) k / (double) setsEach)));
            }
        }
        return builder.build();
    }

    private String side(int captain, Set<Integer> playing, Variates random) {
        return IntStream.concat(
                        IntStream.of(captain),
                        IntStream.generate(() -> random.below(objects.size()))
                                .filter(playing::add)
                                .limit(teamSize - 1L))
                .mapToObj(objects::get)
                .collect(Collectors.joining(PLUS));
    }

    /** The covariates of a comparison that comes after the given share of its judge's. */
    private Map<String, String> covariates(double share) {
        Map<String, String> covariates = new TreeMap<>(home ? Map.of(Comparisons.HOME, "1") : Map.of());
        if (years > 0) {
            covariates.put(
                    Model.DATE,
                    LocalDate.of(2001, 1, 15)
                            .plusMonths((long) (12 * years * share))
                            .toString());
        }
        return covariates;
    }
}
