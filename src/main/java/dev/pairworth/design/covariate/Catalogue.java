package dev.pairworth.design.covariate;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.Runs;
import dev.pairworth.data.Table;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.model.Covariate;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The covariates that a data set offers, by name. */
public final class Catalogue {
    public static final String OBJECT = "object";
    static final String ORDER = "order";
    public static final String JUDGE = "judge";
    static final String MEMBERS = "members";

    /** What a covariate describes, and the table that a model names to pick it out. */
    public enum Unit {
        OBJECT("objects"),
        JUDGE("judges"),
        ROW("comparisons"),
        SIDE("comparisons");

        private final String table;

        Unit(String table) {
            this.table = table;
        }

        String table() {
            return table;
        }
    }

    /** A covariate. Sides are numbered by their rows, and second sides after all the first. */
    public record Entry(String name, Unit unit, Supplier<Variable> variable) {}

    private final Comparisons data;
    private final List<Entry> entries = new ArrayList<>();

    public Catalogue(Comparisons data) {
        this.data = data;
        entries.add(new Entry(
                OBJECT, Unit.OBJECT, () -> new Variable(OBJECT, data.objects().size(), data.objects()::get, null)));
        entries.add(new Entry(ORDER, Unit.SIDE, this::order));
        entries.add(new Entry(Comparisons.HOME, Unit.SIDE, this::home));
        if (!data.judges().isEmpty()) {
            entries.add(new Entry(
                    JUDGE, Unit.JUDGE, () -> new Variable(JUDGE, data.judges().size(), data.judges()::get, null)));
        }
        if (data.teams().isPresent()) {
            entries.add(new Entry(MEMBERS, Unit.SIDE, this::members));
        }
        addTable(Unit.OBJECT, data.objectTable(), data.objects());
        addTable(Unit.JUDGE, data.judgeTable(), data.judges());
        data.covariates().forEach(this::addColumn);
    }

    /** The factors of a covariate, whose columns' names and categories may hold colons. */
    List<Covariate> factors(String covariate) {
        String[] parts = covariate.split("=", 2);
        if (parts.length == 2 && parts[1].contains(":")) {
            Covariate single = new Covariate(null, parts[0], parts[1]);
            if (find(single).stream()
                    .anyMatch(entry -> entry.variable().get().levels().contains(parts[1]))) {
                return List.of(single);
            }
        }
        List<Covariate> whole = Covariate.parseWithColons(covariate);
        return whole.stream()
                        .anyMatch(factor -> find(factor).stream()
                                .anyMatch(entry -> entry.name().contains(":")))
                ? whole
                : Covariate.parse(covariate);
    }

    /**
     * The entries that a factor may mean: those spelled as it is, or else those that differ only in case and
     * punctuation.
     */
    List<Entry> find(Covariate factor) {
        List<Entry> inTable = entries.stream()
                .filter(entry -> factor.table() == null || entry.unit().table().equals(factor.table()))
                .filter(entry -> Texts.key(entry.name()).equals(Texts.key(factor.column())))
                .filter(entry ->
                        factor.table() != null || entry.unit() != Unit.ROW || !Runs.describesJudges(data, entry.name()))
                .toList();
        List<Entry> exact = inTable.stream()
                .filter(entry -> entry.name().equals(factor.column()))
                .toList();
        return exact.isEmpty() ? relative(factor.column()).map(List::of).orElse(inTable) : exact;
    }

    /** Each side's share of the two sides' sum, so that the first's less the second's is (a - b) / (a + b). */
    private Optional<Entry> relative(String name) {
        return Covariate.relative(name)
                .flatMap(column ->
                        find(new Covariate(null, column, null)).stream().findFirst())
                .map(entry -> new Entry(name, Unit.SIDE, () -> shares(name, entry)));
    }

    private Variable shares(String name, Entry entry) {
        Variable own = entry.variable().get();
        own.requireUnmixed().run();
        IntToDoubleFunction numbers = own.numbers();
        if (entry.unit() != Unit.SIDE || numbers == null) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    Words.quote(name) + " needs a count for each side, in two columns such as "
                            + Words.quote(entry.name() + "_a") + " and " + Words.quote(entry.name() + "_b") + ". Name "
                            + Words.quote(entry.name()) + " alone to use it as it is.");
        }
        IntStream.range(0, own.units())
                .filter(side -> numbers.applyAsDouble(side) < 0)
                .findFirst()
                .ifPresent(side -> {
                    Comparison row = data.get(side % data.size());
                    throw InputException.at(
                            data.reading().source(),
                            0,
                            Words.quote(entry.name()) + " is " + own.texts().apply(side) + " in a comparison of "
                                    + Words.quote(row.first()) + " and " + Words.quote(row.second()) + ", and "
                                    + Words.quote(name)
                                    + " needs counts that are not below zero."
                                    + " Correct it, or leave the cell empty if it is missing.");
                });
        IntToDoubleFunction share = side -> {
            double sum = numbers.applyAsDouble(side) + numbers.applyAsDouble((side + data.size()) % own.units());
            return sum == 0 ? 0.5 : numbers.applyAsDouble(side) / sum;
        };
        return new Variable(
                name,
                own.units(),
                side -> Double.isNaN(share.applyAsDouble(side)) ? null : Double.toString(share.applyAsDouble(side)),
                share);
    }

    /** The name of the comparisons' column that is spelled so, or else differs only in case and punctuation. */
    public static Optional<String> column(Comparisons data, String name) {
        return Names.column(name, data.covariates().keySet());
    }

    public Comparisons data() {
        return data;
    }

    public Variable variable(String name, Unit unit) {
        return entries.stream()
                .filter(entry -> entry.name().equals(name) && entry.unit() == unit)
                .findFirst()
                .or(() -> relative(name))
                .orElseThrow()
                .variable()
                .get();
    }

    public List<String> names() {
        return Stream.concat(entries.stream().map(Entry::name), data.reading().otherColumns().stream())
                .distinct()
                .toList();
    }

    private void addTable(Unit unit, Table table, List<String> keys) {
        int[] rows = keys.stream().mapToInt(table::row).toArray();
        table.columns()
                .forEach((name, column) -> entries.add(
                        new Entry(name, unit, () -> Variable.of(name, column, rows.length, key -> rows[key]))));
    }

    private void addColumn(String name, Column column) {
        String stem = name.replaceFirst("^(first|second)_", "");
        Column first = data.covariates().get("first_" + stem);
        Column second = data.covariates().get("second_" + stem);
        if (stem.equals(name) || first == null || second == null) {
            if (!name.equals(Comparisons.HOME) && !name.equals(ModelFrame.ORDER)) {
                entries.add(new Entry(name, Unit.ROW, () -> byRow(name, column)));
            }
        } else if (name.startsWith("first_")) {
            entries.add(new Entry(stem, Unit.SIDE, () -> byRow(stem, first).then(byRow(stem, second))));
        }
    }

    private Variable byRow(String name, Column column) {
        return Variable.of(name, column, data.size(), row -> row);
    }

    private Variable members() {
        IntUnaryOperator size =
                side -> data.sideSize(side < data.size() ? data.first(side) : data.second(side - data.size()));
        return new Variable(
                MEMBERS, 2 * data.size(), side -> Integer.toString(size.applyAsInt(side)), size::applyAsInt);
    }

    private Variable order() {
        Column shown = data.covariates().get(ModelFrame.ORDER);
        int rows = data.size();
        return sides(
                ORDER,
                side -> (shown == null || shown.isMissing(side % rows) ? 1 : shown.number(side % rows))
                        == (side < rows ? 1 : -1));
    }

    private Variable home() {
        Column home = data.covariates().get(Comparisons.HOME);
        int rows = data.size();
        for (int row = 0; home != null && row < rows; row++) {
            if (!home.isMissing(row) && home.number(row) != 0 && Math.abs(home.number(row)) != 1) {
                throw InputException.at(
                        data.reading().source(),
                        0,
                        "'home' is " + Words.quote(home.text(row))
                                + ". Use 1 if the first side was at home, -1 if the second was, and 0 if neither.");
            }
        }
        return sides(Comparisons.HOME, side -> home != null && home.number(side % rows) == (side < rows ? 1 : -1));
    }

    private Variable sides(String name, IntPredicate holds) {
        return new Variable(
                name, 2 * data.size(), side -> holds.test(side) ? "1" : "0", side -> holds.test(side) ? 1 : 0);
    }
}
