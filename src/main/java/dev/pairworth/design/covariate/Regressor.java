package dev.pairworth.design.covariate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Interaction;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Rows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a regression: a product of parts that depend on the object, the judge, the row and the side. It has a
 * value for each side of a comparison, and enters the predictor as the first side's less the second's. Absent parts
 * are 1.
 *
 * @param side by the number of the row for first sides, and after all those for second sides
 */
public record Regressor(
        Comparisons data,
        String label,
        @Nullable IntToDoubleFunction object,
        @Nullable IntToDoubleFunction judge,
        @Nullable IntToDoubleFunction row,
        @Nullable IntToDoubleFunction side) {

    public static Regressor of(Comparisons data, String label, Catalogue.Unit unit, IntToDoubleFunction value) {
        return switch (unit) {
            case OBJECT -> new Regressor(data, label, value, null, null, null);
            case JUDGE -> new Regressor(data, label, null, value, null, null);
            case ROW -> new Regressor(data, label, null, null, value, null);
            case SIDE -> new Regressor(data, label, null, null, null, value);
        };
    }

    /**
     * The places of those that differ only in their object, as of age:object, where they add up to zero in every row.
     */
    public static List<int[]> levelFreeSets(List<Regressor> regressors) {
        Comparisons data = regressors.get(0).data;
        Map<String, IntStream.Builder> sets = new LinkedHashMap<>();
        for (int j = 0; j < regressors.size() && data.hasEqualSides(); j++) {
            Regressor regressor = regressors.get(j);
            int[] objects = regressor.typical().map(Profile::objects).orElse(new int[0]);
            if (objects.length == 1 && at(regressor.object, objects[0]) == 1) {
                String rest = (regressor.label + ":")
                        .replace(Catalogue.OBJECT + "=" + data.objects().get(objects[0]) + ":", "");
                sets.computeIfAbsent(rest, absent -> IntStream.builder()).add(j);
            }
        }
        return sets.values().stream()
                .map(set -> set.build().toArray())
                .filter(set -> set.length == data.objects().size())
                .toList();
    }

    Regressor times(Regressor other) {
        return new Regressor(
                data,
                label + ":" + other.label,
                product(object, other.object),
                product(judge, other.judge),
                product(row, other.row),
                product(side, other.side));
    }

    public boolean variesByRow() {
        return row != null || side != null;
    }

    /** Whether it gives a side an advantage that is no part of any worth. */
    boolean isOfComparisons() {
        return object == null && variesByRow();
    }

    /**
     * A copy whose values belong to each comparison's sides, and so are no part of the worths. They are equal in a
     * comparison that is asked about.
     */
    Regressor held() {
        boolean asked = data.covariates().containsKey(ModelFrame.ORDER);
        return of(
                data,
                label,
                Catalogue.Unit.SIDE,
                index -> asked ? 0 : ofSide(index % data.size(), index >= data.size()));
    }

    public boolean variesByJudge() {
        return judge != null;
    }

    /** Whether anything in it tells the two sides apart. */
    public boolean sided() {
        return object != null || side != null;
    }

    /**
     * What it adds to a row's channel: to the lead the first side's value less the second's, and to any other their
     * sum. A covariate of the comparison as a whole counts once, for the first side.
     */
    public Rows.Distinction in(Channel channel) {
        if (channel != Channel.MEAN) {
            return (r, turned) -> ofSide(r, false) + (sided() ? ofSide(r, true) : 0);
        }
        return (r, turned) -> (turned ? -1 : 1) * (ofSide(r, false) - (row != null && !sided() ? 0 : ofSide(r, true)));
    }

    /** The covariates of a team's members add up. */
    public double ofSide(int r, boolean second) {
        int team = second ? data.second(r) : data.first(r);
        double sum = 0;
        for (int k = 0; k < (object == null ? 1 : data.sideSize(team)); k++) {
            sum += ofMember(r, second, data.member(team, k));
        }
        return sum;
    }

    public double ofMember(int r, boolean second, int member) {
        return at(judge, data.judge(r)) * at(row, r) * at(side, second ? data.size() + r : r) * at(object, member);
    }

    /** What it adds to worths, if that is all that it does. */
    public Optional<Profile> profile() {
        return variesByRow() ? Optional.empty() : typical();
    }

    /** What it adds to worths in the average comparison. */
    public Optional<Profile> typical() {
        if (object == null || side != null) {
            return Optional.empty();
        }
        double mean = row == null
                ? 1
                : IntStream.range(0, data.size())
                                .mapToDouble(r -> data.count(r) * at(row, r))
                                .sum()
                        / data.total();

        int[] objects = IntStream.range(0, data.objects().size())
                .filter(i -> at(object, i) != 0)
                .toArray();
        double[] judges = judge == null
                ? null
                : IntStream.range(0, data.judges().size()).mapToDouble(judge).toArray();
        return Optional.of(new Profile(
                judges,
                objects,
                Arrays.stream(objects).mapToDouble(i -> mean * at(object, i)).toArray()));
    }

    /** How it makes the worths differ among judges or comparisons, if it does. */
    public Optional<Interaction> interaction() {
        if (side != null || (judge == null && row == null)) {
            return Optional.empty();
        }

        return new Regressor(data, label, object, null, null, null)
                .typical()
                .map(profile -> new Interaction(profile, s -> at(judge, s), Optional.ofNullable(row)));
    }

    private static double at(@Nullable IntToDoubleFunction part, int index) {
        return part == null ? 1 : part.applyAsDouble(index);
    }

    private static @Nullable IntToDoubleFunction product(
            @Nullable IntToDoubleFunction a, @Nullable IntToDoubleFunction b) {
        return a == null && b == null ? null : index -> at(a, index) * at(b, index);
    }
}
