package dev.pairworth.predict;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Runs;
import dev.pairworth.design.Design;
import dev.pairworth.design.Stratum;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stands in for covariates that are not given: those of a new judge, and those of a comparison that interact with the
 * objects. They are those of one taken at random from the fitted data.
 */
final class RandomJudge {
    private static final int MAX_TYPES = 256;

    /** A matchup before one type of judge. */
    record Case(Matchup matchup, double share) {}

    private final Comparisons data;
    private final boolean ordered;
    /** The columns of the judges' table that the model uses as covariates. */
    private final List<String> columns;

    private final List<String> ofComparisons;

    private final Map<List<String>, List<Stratum>> types = new HashMap<>();

    RandomJudge(Design design) {
        data = design.data();
        ordered = design.frame().model().hasOrder();
        ofComparisons = design.frame().interactingColumns();
        Set<String> used = design.frame().products().stream()
                .flatMap(List::stream)
                .map(factor -> Texts.key(factor.column()))
                .collect(Collectors.toSet());
        columns = data.judgeTable().columns().keySet().stream()
                .filter(name -> used.contains(Texts.key(name))
                        && (!data.covariates().containsKey(name)
                                || (Runs.describesJudges(data, name) && !ofComparisons.contains(name))))
                .toList();
    }

    String notice(String column) {
        return Words.quote(column) + " was not given, so the prediction is for a "
                + (ofComparisons.contains(column)
                        ? "comparison taken at random from those that"
                        : "judge taken at random from those who")
                + " were fitted.";
    }

    /** The covariates that a matchup leaves open. */
    List<String> open(Matchup matchup) {
        return Stream.concat(ofComparisons.stream(), columns.stream().filter(column -> matchup.judge() == null))
                .filter(column -> matchup.covariates().entrySet().stream()
                        .noneMatch(given -> names(given.getKey(), column) && !Numbers.isMissing(given.getValue())))
                .toList();
    }

    List<Case> cases(Matchup matchup) {
        List<String> open = open(matchup);
        if (open.isEmpty()) {
            return List.of(new Case(matchup, 1));
        }
        return types.computeIfAbsent(open, this::types).stream()
                .map(type -> {
                    Map<String, String> covariates = new HashMap<>(matchup.covariates());
                    open.forEach(column -> covariates.put(
                            ofComparisons.contains(column) ? column : Queries.OF_JUDGES + column,
                            text(column, ofComparisons.contains(column) ? type.row() : type.judge())));
                    return new Case(
                            new Matchup(matchup.first(), matchup.second(), matchup.judge(), covariates), type.share());
                })
                .toList();
    }

    /** What is left of a case's covariates without those that were filled in for the matchup. */
    Map<String, String> given(Matchup matchup, Map<String, String> ofCase) {
        Map<String, String> given = new HashMap<>(ofCase);
        open(matchup).forEach(column -> given.keySet().removeIf(name -> names(name, column)));
        return given;
    }

    private boolean names(String name, String column) {
        return (name.startsWith(Queries.OF_JUDGES) && !name.equals(column))
                ? Texts.key(name).equals(Texts.key(Queries.OF_JUDGES + column))
                : Texts.key(name).equals(Texts.key(column)) && !(ordered && name.equals("order"));
    }

    private List<Stratum> types(List<String> open) {
        return Stratum.of(
                data,
                order(open.stream().filter(columns::contains)).orElse(Stratum.ALIKE),
                order(open.stream().filter(ofComparisons::contains)),
                MAX_TYPES);
    }

    private Optional<Comparator<Integer>> order(Stream<String> by) {
        return by.map(column -> Comparator.<Integer>comparingDouble(unit -> Column.parse(text(column, unit)))
                        .thenComparing(unit -> text(column, unit)))
                .reduce(Comparator::thenComparing);
    }

    /** The unit is a row of the data or a judge, as the column is. */
    private String text(String column, int unit) {
        if (ofComparisons.contains(column)) {
            return Objects.requireNonNull(data.covariates().get(column)).text(unit);
        }
        int row = data.judgeTable().row(data.judges().get(unit));
        return row < 0
                ? ""
                : Objects.requireNonNull(data.judgeTable().columns().get(column))
                        .text(row);
    }
}
