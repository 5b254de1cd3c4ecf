package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a regression: a product of parts that depend on the object, the judge and the row. It has a value for
 * each side of a comparison, and enters the predictor as the first side's less the second's. Absent parts are 1.
 *
 * @param first the part that depends on the row, for the first side
 * @param sided whether anything in it tells the two sides apart
 */
record Regressor(
        Comparisons data,
        String label,
        @Nullable IntToDoubleFunction object,
        @Nullable IntToDoubleFunction judge,
        @Nullable IntToDoubleFunction first,
        @Nullable IntToDoubleFunction second,
        boolean sided) {

    static Regressor ofObjects(Comparisons data, String label, IntToDoubleFunction value) {
        return new Regressor(data, label, value, null, null, null, true);
    }

    static Regressor ofJudges(Comparisons data, String label, IntToDoubleFunction value) {
        return new Regressor(data, label, null, value, null, null, false);
    }

    static Regressor ofRows(Comparisons data, String label, IntToDoubleFunction value) {
        return new Regressor(data, label, null, null, value, value, false);
    }

    static Regressor ofSides(Comparisons data, String label, IntToDoubleFunction first, IntToDoubleFunction second) {
        return new Regressor(data, label, null, null, first, second, true);
    }

    Regressor times(Regressor other) {
        return new Regressor(
                data,
                label + ":" + other.label,
                product(object, other.object),
                product(judge, other.judge),
                product(first, other.first),
                product(second, other.second),
                sided || other.sided);
    }

    boolean variesByRow() {
        return first != null;
    }

    boolean variesByJudge() {
        return judge != null;
    }

    /** What it adds to a row of the data. A covariate of the comparison as a whole counts for the first side. */
    double value(int row) {
        double forFirst = at(object, data.first(row)) * at(first, row);
        double forSecond = variesByRow() && !sided ? 0 : at(object, data.second(row)) * at(second, row);
        return at(judge, data.judge(row)) * (forFirst - forSecond);
    }

    Optional<Profile> profile() {
        if (object == null || variesByRow()) {
            return Optional.empty();
        }
        int[] objects = IntStream.range(0, data.objects().size())
                .filter(i -> at(object, i) != 0)
                .toArray();
        double[] judges = judge == null
                ? null
                : IntStream.range(0, data.judges().size()).mapToDouble(judge).toArray();
        return Optional.of(new Profile(
                judges, objects, Arrays.stream(objects).mapToDouble(object).toArray()));
    }

    private static double at(@Nullable IntToDoubleFunction part, int index) {
        return part == null ? 1 : part.applyAsDouble(index);
    }

    private static @Nullable IntToDoubleFunction product(
            @Nullable IntToDoubleFunction a, @Nullable IntToDoubleFunction b) {
        return a == null && b == null ? null : index -> at(a, index) * at(b, index);
    }
}
