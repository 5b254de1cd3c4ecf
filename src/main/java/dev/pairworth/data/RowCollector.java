package dev.pairworth.data;

import dev.pairworth.store.Dictionary;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Words;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Codes the names in comparisons, and counts equal ones together. */
final class RowCollector {
    private static final int FIXED_COLUMNS = 4;

    final Dictionary objects = new Dictionary();
    final Dictionary judges = new Dictionary();
    private final List<String> columns;
    private final List<Dictionary> values;
    private Tally tally;
    private int[] key;
    private Grades grades = Grades.BINARY;
    private boolean anyWithoutJudge;
    private Optional<String> separator = Optional.empty();
    private Dictionary sides = objects;

    RowCollector(List<String> columns) {
        this.columns = List.copyOf(columns);
        values = Stream.generate(Dictionary::new).limit(columns.size()).toList();
        key = new int[FIXED_COLUMNS + columns.size()];
        tally = new Tally(key.length);
    }

    void widen(Grades scale) {
        grades = new Grades(Math.max(grades.strongest(), scale.strongest()), grades.ties() || scale.ties());
    }

    void teams(String mark) {
        if (tally.size() > 0) {
            throw new InputException("Teams must be declared before the first comparison. Call teams() before add().");
        }
        separator = Optional.of(Teams.requireSeparator(mark));
        sides = new Dictionary();
    }

    /** From the first row on, each has its own number in its key. */
    void keepRowsApart() {
        key = new int[key.length + 1];
        tally = new Tally(key.length);
    }

    /** Returns the row that it went into. */
    int add(long line, Comparison comparison) {
        String judge = comparison.judge();
        anyWithoutJudge |= judge == null;
        key[0] = side(comparison.first(), line);
        key[1] = side(comparison.second(), line);
        if (key[0] == key[1]) {
            throw new InputException(
                    "The team " + Words.quote(comparison.first()) + " is on both sides of a comparison. Remove it.");
        }
        key[2] = judge == null ? 0 : judges.code(judge, line);
        key[3] = comparison.outcome();
        for (int c = 0; c < columns.size(); c++) {
            key[FIXED_COLUMNS + c] = values.get(c).code(comparison.covariates().getOrDefault(columns.get(c), ""), line);
        }
        grades = grades.including(comparison.outcome());
        if (key.length > FIXED_COLUMNS + columns.size()) {
            key[key.length - 1] = tally.size();
        }
        return tally.add(key, comparison.count());
    }

    private int side(String name, long line) {
        separator.ifPresent(mark -> Teams.members(name, mark).forEach(member -> objects.code(member, line)));
        return sides.code(separator.isEmpty() ? name : Teams.spell(name, separator.get(), member -> member), line);
    }

    Store build(String source) {
        if (anyWithoutJudge && !judges.texts().isEmpty()) {
            throw new InputException("Some comparisons have a judge and some have none. Name one for all or for none.");
        }
        int[] first = tally.column(0);
        int[] second = tally.column(1);
        int[] judge = tally.column(2);
        Map<String, Column> covariates = new LinkedHashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            String name = columns.get(c);
            covariates.put(name, new Column(source, name, values.get(c), tally.column(FIXED_COLUMNS + c)));
        }
        List<String> sorted = sides.sort(first, second);
        List<String> names = separator.isEmpty() ? sorted : objects.sort();
        int[][] members = separator.stream()
                .flatMap(mark -> sorted.stream()
                        .map(side -> Teams.members(side, mark).stream()
                                .mapToInt(member -> Collections.binarySearch(names, member))
                                .toArray()))
                .toArray(int[][]::new);
        return new Store(
                names,
                new Store.Lineups(sorted, separator, members),
                anyWithoutJudge ? List.of() : judges.sort(judge),
                first,
                second,
                judge,
                tally.column(3),
                tally.counts(),
                Collections.unmodifiableMap(covariates),
                grades,
                new BitSet(),
                Runs.NONE);
    }
}
