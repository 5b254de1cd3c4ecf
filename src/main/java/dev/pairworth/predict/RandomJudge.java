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
    private static final int MAX_STRATA = 256;

    /** A matchup before one type of judge. */
    record Case(Matchup matchup, double share) {}

    private final Comparisons data;
    private final boolean hasOrderEffect;
    /** The columns of the judges' table that the model uses as covariates. */
    private final List<String> judgeColumns;

    /** The columns of the comparisons that interact with the objects. */
    private final List<String> comparisonColumns;

    /** The strata of the fitted data, for each list of missing columns that has been met. */
    private final Map<List<String>, List<Stratum>> strata = new HashMap<>();

    RandomJudge(Design design) {
        data = design.data();
        hasOrderEffect = design.frame().model().hasOrder();
        comparisonColumns = design.frame().interactingColumns();
        Set<String> used = design.frame().products().stream()
                .flatMap(List::stream)
                .map(factor -> Texts.key(factor.column()))
                .collect(Collectors.toSet());
        judgeColumns = data.judgeTable().columns().keySet().stream()
                .filter(name -> used.contains(Texts.key(name))
                        && (!data.covariates().containsKey(name)
                                || (Runs.describesJudges(data, name) && !comparisonColumns.contains(name))))
                .toList();
    }

    String notice(String column) {
        return Words.quote(column) + " was not given, so the prediction is for a "
                + (comparisonColumns.contains(column)
                        ? "comparison taken at random from those that"
                        : "judge taken at random from those who")
                + " were fitted.";
    }

    /** The covariates that a matchup leaves open. */
    List<String> missingColumns(Matchup matchup) {
        return Stream.concat(
                        comparisonColumns.stream(), judgeColumns.stream().filter(column -> matchup.judge() == null))
                .filter(column -> matchup.covariates().entrySet().stream()
                        .noneMatch(given -> refersTo(given.getKey(), column) && !Numbers.isMissing(given.getValue())))
                .toList();
    }

    /** The matchup once for each stratum of the fitted data, with its missing columns filled in from that. */
    List<Case> cases(Matchup matchup) {
        List<String> missing = missingColumns(matchup);
        if (missing.isEmpty()) {
            return List.of(new Case(matchup, 1));
        }
        return strata.computeIfAbsent(missing, this::stratify).stream()
                .map(stratum -> {
                    Map<String, String> covariates = new HashMap<>(matchup.covariates());
                    missing.forEach(column -> covariates.put(
                            comparisonColumns.contains(column) ? column : Queries.OF_JUDGES + column,
                            cell(column, comparisonColumns.contains(column) ? stratum.row() : stratum.judge())));
                    return new Case(
                            new Matchup(matchup.first(), matchup.second(), matchup.judge(), covariates),
                            stratum.share());
                })
                .toList();
    }

    /** What is left of a case's covariates without those that were filled in for the matchup. */
    Map<String, String> withoutFilledIn(Matchup matchup, Map<String, String> ofCase) {
        Map<String, String> given = new HashMap<>(ofCase);
        missingColumns(matchup).forEach(column -> given.keySet().removeIf(name -> refersTo(name, column)));
        return given;
    }

    /** Whether the name of a matchup's covariate means a column. In a model with an order effect, "order" does not. */
    private boolean refersTo(String name, String column) {
        return (name.startsWith(Queries.OF_JUDGES) && !name.equals(column))
                ? Texts.key(name).equals(Texts.key(Queries.OF_JUDGES + column))
                : Texts.key(name).equals(Texts.key(column)) && !(hasOrderEffect && name.equals("order"));
    }

    private List<Stratum> stratify(List<String> missing) {
        return Stratum.of(
                data,
                byValues(missing.stream().filter(judgeColumns::contains)).orElse(Stratum.ALIKE),
                byValues(missing.stream().filter(comparisonColumns::contains)),
                MAX_STRATA);
    }

    private Optional<Comparator<Integer>> byValues(Stream<String> by) {
        return by.map(column -> Comparator.<Integer>comparingDouble(unit -> Column.parse(cell(column, unit)))
                        .thenComparing(unit -> cell(column, unit)))
                .reduce(Comparator::thenComparing);
    }

    /** A column's text for a unit, which is a row of the data or a judge, as the column is. */
    private String cell(String column, int unit) {
        if (comparisonColumns.contains(column)) {
            return Objects.requireNonNull(data.covariates().get(column)).text(unit);
        }
        int row = data.judgeTable().row(data.judges().get(unit));
        return row < 0
                ? ""
                : Objects.requireNonNull(data.judgeTable().columns().get(column))
                        .text(row);
    }
}
