package dev.pairworth.design.covariate;

import dev.pairworth.data.Column;
import dev.pairworth.text.Texts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A covariate's values over some units (objects, judges, rows or sides), and their coding as numeric columns.
 *
 * @param texts the value for each unit, or null where it is missing
 * @param numbers the same as numbers, or null for a categorical covariate
 * @param requireUnmixed refuses numbers among words, which can name groups but be no covariate
 */
public record Variable(
        String name,
        int units,
        IntFunction<@Nullable String> texts,
        @Nullable IntToDoubleFunction numbers,
        Runnable requireUnmixed) {
    Variable(String name, int units, IntFunction<@Nullable String> texts, @Nullable IntToDoubleFunction numbers) {
        this(name, units, texts, numbers, () -> {});
    }
    /** A column, of which each unit has the given row; -1 for none. */
    static Variable of(String name, Column column, int units, IntUnaryOperator row) {
        return new Variable(
                name,
                units,
                unit -> row.applyAsInt(unit) < 0 || column.isMissing(row.applyAsInt(unit))
                        ? null
                        : column.text(row.applyAsInt(unit)),
                !column.isMixed() && column.isNumeric() ? unit -> column.number(row.applyAsInt(unit)) : null,
                column::isNumeric);
    }

    /** This variable's units, followed by the other's. */
    Variable then(Variable other) {
        IntToDoubleFunction these = numbers;
        IntToDoubleFunction those = other.numbers;
        return new Variable(
                name,
                units + other.units,
                unit -> unit < units ? texts.apply(unit) : other.texts.apply(unit - units),
                these == null || those == null
                        ? null
                        : unit -> unit < units ? these.applyAsDouble(unit) : those.applyAsDouble(unit - units),
                () -> {
                    requireUnmixed.run();
                    other.requireUnmixed.run();
                });
    }

    boolean isMissing(int unit) {
        return texts.apply(unit) == null;
    }

    int[] missing() {
        return IntStream.range(0, units).filter(this::isMissing).toArray();
    }

    List<String> levels() {
        return IntStream.range(0, units)
                .mapToObj(texts)
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Comparator.comparing(Texts::fold))
                .toList();
    }

    /** The indicator of a level, or without one the numbers themselves. */
    IntToDoubleFunction coded(@Nullable String level) {
        return level == null ? Objects.requireNonNull(numbers) : unit -> level.equals(texts.apply(unit)) ? 1 : 0;
    }

    /** The weighted mean of the coded values that are present. */
    double mean(@Nullable String level, IntToDoubleFunction weight) {
        IntToDoubleFunction coded = coded(level);
        double sum = 0;
        double weights = 0;
        for (int unit = 0; unit < units; unit++) {
            if (!isMissing(unit)) {
                sum += weight.applyAsDouble(unit) * coded.applyAsDouble(unit);
                weights += weight.applyAsDouble(unit);
            }
        }
        return sum / weights;
    }

    IntToDoubleFunction filled(IntToDoubleFunction coded, double fill) {
        BitSet missing = new BitSet();
        Arrays.stream(missing()).forEach(missing::set);
        return missing.isEmpty() ? coded : unit -> missing.get(unit) ? fill : coded.applyAsDouble(unit);
    }
}
