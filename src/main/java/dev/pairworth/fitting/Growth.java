package dev.pairworth.fitting;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Family;
import dev.pairworth.model.Model;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Setup;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The comparisons of a fit together with further ones.
 *
 * @param added the count of further comparisons in each row
 */
record Growth(Comparisons all, double[] added, Remarks remarks) {
    /** The reader derives these columns. */
    private static final Map<String, String> MEANINGS =
            Map.of(Comparisons.HOME, "who was at home", Family.Margin.COLUMN, "the scores");

    private static final double ROUNDING = 1e-9;

    /** Equal rows of two sets in one, with the count that each set has there. */
    private record Union(Comparisons.Builder rows, double[] old, double[] other) {
        static Union of(Comparisons old, Comparisons other) {
            Comparisons.Builder rows = old.similar();
            double[][] counts = new double[2][old.size() + other.size()];
            for (int r = 0; r < old.size(); r++) {
                counts[0][rows.add(old.get(r)).latestRow()] += old.count(r);
            }
            for (int r = 0; r < other.size(); r++) {
                counts[1][rows.add(asIn(old, other.get(r))).latestRow()] += other.count(r);
            }
            return new Union(rows, counts[0], counts[1]);
        }

        private static Comparison asIn(Comparisons old, Comparison given) {
            Map<String, String> covariates = new HashMap<>();
            old.covariates()
                    .keySet()
                    .forEach(name -> Names.in(given.covariates(), name).ifPresent(text -> covariates.put(name, text)));
            return new Comparison(
                    given.first(),
                    given.second(),
                    given.outcome(),
                    given.count(),
                    old.judges().isEmpty() ? null : given.judge(),
                    covariates);
        }
    }

    /** Adds results, all of which count as new. */
    static Growth adding(Setup setup, Comparisons results) {
        Comparisons old = setup.data();
        lacking(setup, results).ifPresent(what -> {
            throw InputException.at(
                    results.reading().source(),
                    0,
                    "the new results lack " + what + ", which the fit uses. Give them the columns that its data had.");
        });
        Union union = Union.of(old, results);
        Comparisons all = union.rows.build().withTablesOf(old);
        // A row that has grown is a comparison that the fit had already, if rows have dates.
        double repeated = IntStream.range(
                        0, Names.in(old.covariates(), Model.DATE).isPresent() ? all.size() : 0)
                .mapToDouble(r -> union.old[r] > 0 ? union.other[r] : 0)
                .sum();
        return new Growth(
                Newcomers.markedAs(
                        all.withReading(all.reading().from("an earlier fit and new results")), old.objectTable()),
                Arrays.copyOf(union.other, all.size()),
                new Remarks(
                        onNewObjects(old, all),
                        repeated < ROUNDING
                                ? List.of()
                                : List.of("The fit already had " + Words.count(repeated, "comparison")
                                        + " of these, with the same date and result. They now count twice, so leave"
                                        + " them out if they are the same games."),
                        true));
    }

    /** Finds what is new in data that hold all the fit's comparisons, if they do. */
    static Optional<Growth> to(Setup setup, Comparisons read, Ties ties) {
        Comparisons old = setup.data();
        Comparisons data = read.takingUp(old.covariates().keySet()).withTies(ties);
        if (lacking(setup, data).isPresent() || !data.teams().equals(old.teams())) {
            return Optional.empty();
        }
        Union union = Union.of(old, data);
        if (IntStream.range(0, union.old.length).anyMatch(r -> union.other[r] < union.old[r] - ROUNDING)) {
            return Optional.empty();
        }
        Comparisons both = union.rows.build();
        Comparisons.Builder rows = both.similar();
        IntStream.range(0, both.size()).forEach(r -> rows.add(both.get(r).times(union.other[r])));
        Comparisons all = rows.build(data.reading());
        all = old.judges().isEmpty() ? all.withObjects(data.objectTable()) : all.withTablesOf(data);
        return Optional.of(new Growth(
                Newcomers.markedAs(all, old.objectTable()),
                IntStream.range(0, all.size())
                        .mapToDouble(r -> union.other[r] - union.old[r])
                        .toArray(),
                new Remarks(onNewObjects(old, all), List.of(), true)));
    }

    private static Optional<String> lacking(Setup setup, Comparisons results) {
        List<String> columns = setup.data().covariates().keySet().stream()
                .filter(name ->
                        Names.column(name, Set.copyOf(setup.model().columns())).isPresent()
                                && Names.in(results.covariates(), name).isEmpty())
                .map(name -> MEANINGS.getOrDefault(Texts.key(name), Words.quote(name)))
                .toList();
        boolean judges = results.judges().isEmpty() && !setup.data().judges().isEmpty();
        return columns.isEmpty() ? Optional.of("the judges").filter(any -> judges) : Optional.of(Words.and(columns));
    }

    private static List<String> onNewObjects(Comparisons old, Comparisons all) {
        Set<String> known = Set.copyOf(old.objects());
        List<String> joined = all.objects().stream()
                .filter(name -> !known.contains(name))
                .map(name -> Words.quote(name)
                        + Spelling.nearest(name, known)
                                .map(near -> " (not " + Words.quote(near) + ")")
                                .orElse(""))
                .toList();
        return joined.isEmpty() ? List.of() : List.of("These objects are new to the fit: " + Words.and(joined) + ".");
    }
}
