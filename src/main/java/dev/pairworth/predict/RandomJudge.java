package dev.pairworth.predict;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeType;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Node;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands in for a new judge whose covariates are not given: one taken at random from those who were fitted. */
final class RandomJudge {
    private static final int MAX_TYPES = 256;

    /** A matchup before one type of judge. */
    record Case(Matchup matchup, double share) {}

    private final Comparisons data;
    private final boolean ordered;
    /** The columns of the judges' table that the model uses as covariates. */
    private final List<String> columns;

    private final Map<List<String>, List<JudgeType>> types = new HashMap<>();

    RandomJudge(Design design) {
        data = design.data();
        ordered = design.frame().model().hasOrder();
        Set<String> used = design.frame().model().nodes().values().stream()
                .flatMap(node -> node instanceof Node.GroupEffect effect
                        ? Stream.ofNullable(effect.times())
                        : node.covariates().stream())
                .flatMap(term -> Covariate.parse(term).stream())
                .map(factor -> Texts.key(factor.column()))
                .collect(Collectors.toSet());
        columns = data.judgeTable().columns().keySet().stream()
                .filter(name ->
                        used.contains(Texts.key(name)) && !data.covariates().containsKey(name))
                .toList();
    }

    /** The covariates of the judge that a matchup leaves open. */
    List<String> open(Matchup matchup) {
        return columns.stream()
                .filter(column -> matchup.judge() == null
                        && matchup.covariates().entrySet().stream()
                                .noneMatch(
                                        given -> names(given.getKey(), column) && !Numbers.isMissing(given.getValue())))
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
                    open.forEach(column -> covariates.put(Queries.OF_JUDGES + column, text(column, type.judge())));
                    return new Case(new Matchup(matchup.first(), matchup.second(), null, covariates), type.share());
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
        return name.startsWith(Queries.OF_JUDGES)
                ? Texts.key(name).equals(Texts.key(Queries.OF_JUDGES + column))
                : Texts.key(name).equals(Texts.key(column)) && !(ordered && name.equals("order"));
    }

    private List<JudgeType> types(List<String> open) {
        return JudgeType.of(
                data.judges().size(),
                open.stream()
                        .map(column -> Comparator.<Integer>comparingDouble(judge -> Column.parse(text(column, judge)))
                                .thenComparing(judge -> text(column, judge)))
                        .reduce(Comparator::thenComparing)
                        .orElseThrow(),
                MAX_TYPES);
    }

    private String text(String column, int judge) {
        int row = data.judgeTable().row(data.judges().get(judge));
        return row < 0
                ? ""
                : Objects.requireNonNull(data.judgeTable().columns().get(column))
                        .text(row);
    }
}
