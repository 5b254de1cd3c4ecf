package dev.pairworth.node.independent;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Rows;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Recipe;
import dev.pairworth.design.covariate.Regressor;
import dev.pairworth.design.covariate.Variable;
import dev.pairworth.design.loading.Entries;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Buckets;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.store.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The groups that a node's units form in some comparisons, and how each row loads on them. */
final class Grouping {
    /** A node with more groups than this has only its sd reported. */
    static final int MAX_REPORTED = 2000;

    /**
     * What a node groups by, as the fitted comparisons settled it.
     *
     * @param units an empty one stands for the pair
     */
    record Plan(String name, Channel channel, List<Optional<Catalogue.Entry>> units, Optional<Recipe> times) {
        boolean has(Catalogue.Unit kind) {
            return units.stream().flatMap(Optional::stream).anyMatch(entry -> entry.unit() == kind);
        }

        boolean hasPair() {
            return units.stream().anyMatch(Optional::isEmpty);
        }

        boolean perJudge() {
            return units.stream()
                    .flatMap(Optional::stream)
                    .anyMatch(entry -> entry.name().equals(Catalogue.JUDGE));
        }
    }

    /** One unit: its levels in sorted order, and the level of each of the things that it describes. */
    private record Unit(Catalogue.Unit kind, List<String> levels, int[] codes) {}

    private final Plan plan;
    private final Comparisons data;
    private final List<Unit> units = new ArrayList<>();
    private final Optional<Regressor> times;

    Grouping(Plan plan, Catalogue catalogue) {
        this.plan = plan;
        data = catalogue.data();
        times = plan.times().map(recipe -> recipe.on(catalogue));
        plan.units().stream().flatMap(Optional::stream).forEach(entry -> {
            Variable variable = catalogue.variable(entry.name(), entry.unit());
            List<String> texts = IntStream.range(0, variable.units())
                    .mapToObj(
                            unit -> Objects.requireNonNullElse(variable.texts().apply(unit), Partition.MISSING))
                    .toList();
            List<String> levels = texts.stream().distinct().sorted().toList();
            units.add(new Unit(
                    entry.unit(),
                    levels,
                    texts.stream()
                            .mapToInt(text -> Collections.binarySearch(levels, text))
                            .toArray()));
        });
    }

    boolean variesByJudge() {
        return plan.has(Catalogue.Unit.JUDGE)
                || times.filter(Regressor::variesByJudge).isPresent();
    }

    /** What keeps rows of the same sides and judge apart. */
    List<Rows.Distinction> distinctions() {
        List<Rows.Distinction> distinctions = new ArrayList<>();
        for (boolean later : new boolean[] {false, true}) {
            units.stream()
                    .filter(unit -> unit.kind() == Catalogue.Unit.ROW || unit.kind() == Catalogue.Unit.SIDE)
                    .forEach(unit -> distinctions.add((row, turned) -> code(unit, row, turned != later, 0)));
            times.filter(Regressor::variesByRow)
                    .ifPresent(regressor -> distinctions.add((row, turned) -> regressor.ofSide(row, turned != later)));
        }
        if (plan.channel() == Channel.MEAN && !isSided() && !plan.hasPair()) {
            distinctions.add((row, turned) -> turned ? 1 : 0);
        }
        return distinctions;
    }

    /** Whether the two sides can get different values. */
    boolean isSided() {
        return plan.has(Catalogue.Unit.OBJECT)
                || plan.has(Catalogue.Unit.SIDE)
                || times.filter(Regressor::sided).isPresent();
    }

    /** The groups, and the loading of the rows on them. */
    record Bound(EffectLevels.Groups levels, SparseColumns loading) {}

    Bound bind(Rows rows) {
        Tally groups = new Tally(units.size() + 2);
        Entries entries = new Entries();
        for (int r = 0; r < rows.size(); r++) {
            int source = rows.source()[r];
            boolean turned = rows.turned().get(source);
            if (isSided()) {
                add(groups, entries, r, source, turned, 1);
                add(groups, entries, r, source, !turned, plan.channel() == Channel.MEAN ? -1 : 1);
            } else {
                boolean against = plan.hasPair() ? rows.first()[r] > rows.second()[r] : turned;
                add(groups, entries, r, source, false, plan.channel() == Channel.MEAN && against ? -1 : 1);
            }
        }
        // Numbered in sorted order, which is also the order in which they are reported.
        int[] order = IntStream.range(0, groups.size()).toArray();
        for (int c = units.size() + 1; c >= 0; c--) {
            int column = c;
            order = Buckets.of(
                            order,
                            c < units.size()
                                    ? units.get(c).levels().size()
                                    : data.sides().size(),
                            group -> groups.get(group, column))
                    .items();
        }
        int[] sorted = order;
        IntFunction<List<String>> labels = index -> labels(groups, sorted[index]);
        return new Bound(
                new EffectLevels.Groups(
                        sorted.length,
                        labels,
                        names(labels, sorted.length),
                        plan.perJudge(),
                        profiles(groups, sorted),
                        objects(groups, sorted)),
                entries.build(sorted.length).select(sorted));
    }

    private void add(Tally groups, Entries entries, int row, int source, boolean second, int sign) {
        int side = second ? data.second(source) : data.first(source);
        int[] key = new int[units.size() + 2];
        key[units.size()] = plan.hasPair() ? Math.min(data.first(source), data.second(source)) : 0;
        key[units.size() + 1] = plan.hasPair() ? Math.max(data.first(source), data.second(source)) : 0;
        boolean byMember = plan.has(Catalogue.Unit.OBJECT);
        for (int k = 0; k < (byMember ? data.sideSize(side) : 1); k++) {
            int object = data.member(side, k);
            for (int c = 0; c < units.size(); c++) {
                key[c] = code(units.get(c), source, second, object);
            }
            double value = sign
                    * times.map(regressor -> byMember
                                    ? regressor.ofMember(source, second, object)
                                    : regressor.ofSide(source, second))
                            .orElse(1.0);
            if (value != 0) {
                entries.add(row, groups.add(key, 1), value);
            }
        }
    }

    private int code(Unit unit, int row, boolean second, int object) {
        return unit.codes()[
                switch (unit.kind()) {
                    case OBJECT -> object;
                    case JUDGE -> data.judge(row);
                    case ROW -> row;
                    case SIDE -> second ? data.size() + row : row;
                }];
    }

    private List<String> labels(Tally groups, int group) {
        List<String> labels = new ArrayList<>();
        int next = 0;
        for (Optional<Catalogue.Entry> unit : plan.units()) {
            if (unit.isPresent()) {
                labels.add(units.get(next).levels().get(groups.get(group, next++)));
            } else {
                labels.addAll(List.of(
                        data.sides().get(groups.get(group, units.size())),
                        data.sides().get(groups.get(group, units.size() + 1))));
            }
        }
        return labels;
    }

    private List<String> names(IntFunction<List<String>> labels, int size) {
        List<List<String>> all = IntStream.range(0, plan.perJudge() || size > MAX_REPORTED ? 0 : size)
                .mapToObj(labels)
                .toList();
        Map<String, Long> uses =
                all.stream().collect(Collectors.groupingBy(own -> String.join(",", own), Collectors.counting()));
        return all.stream()
                .map(own -> plan.name() + "["
                        + (uses.getOrDefault(String.join(",", own), 0L) > 1
                                ? ParameterNames.quoted(own)
                                : String.join(",", own))
                        + "]")
                .toList();
    }

    private int[] objects(Tally groups, int[] sorted) {
        int unit = plan.units().stream()
                .flatMap(Optional::stream)
                .map(Catalogue.Entry::name)
                .toList()
                .indexOf(Catalogue.OBJECT);
        return unit < 0
                        || units.get(unit).kind() != Catalogue.Unit.OBJECT
                        || plan.channel() != Channel.MEAN
                        || times.isPresent()
                ? new int[0]
                : Arrays.stream(sorted)
                        .map(group -> data.indexOf(units.get(unit).levels().get(groups.get(group, unit))))
                        .toArray();
    }

    /** Groups of objects, such as leagues, are part of their members' worths. */
    private List<Profile> profiles(Tally groups, int[] sorted) {
        if (plan.channel() != Channel.MEAN
                || plan.hasPair()
                || times.isPresent()
                || units.stream().anyMatch(unit -> unit.kind() != Catalogue.Unit.OBJECT)) {
            return List.of();
        }
        Map<List<Integer>, List<Integer>> members = IntStream.range(
                        0, data.objects().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> units.stream().map(unit -> unit.codes()[i]).toList()));
        return Arrays.stream(sorted)
                .mapToObj(group -> {
                    int[] objects = members
                            .getOrDefault(
                                    IntStream.range(0, units.size())
                                            .mapToObj(c -> groups.get(group, c))
                                            .toList(),
                                    List.of())
                            .stream()
                            .mapToInt(i -> i)
                            .toArray();
                    return new Profile(
                            null,
                            objects,
                            Arrays.stream(objects).mapToDouble(i -> 1).toArray());
                })
                .toList();
    }
}
