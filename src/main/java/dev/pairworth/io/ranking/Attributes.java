package dev.pairworth.io.ranking;

import dev.pairworth.data.Column;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.NumberStyle;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds, once all sets of profiles are read, which columns describe the profiles and which rows are "none of these".
 */
final class Attributes {
    private static final Pattern ID = Pattern.compile("(?i:(.*[ _.-])?id)|.*[a-z]I[Dd]");
    private static final Pattern ANSWER = Pattern.compile(".*(rating|rank|ranking|score|likert|chosen|selected)");
    private static final int MOST_LEVELS = 50;
    /** So many sets must bear out that a column is an answer. */
    private static final int FEWEST_SETS = 30;

    private static final double NEARLY_ALL = 0.9;

    private final RankingSheet sheet;
    private final Covariates covariates;
    private final List<Draft> sets;
    private final List<Integer> columns = new ArrayList<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();

    Attributes(RankingSheet sheet, Covariates covariates, Collection<Draft> read) {
        this.sheet = sheet;
        this.covariates = covariates;
        sets = read.stream().map(Draft::withoutAbsent).collect(Collectors.toList());
        for (int k = 0; k < covariates.size(); k++) {
            int column = k;
            if (sets.stream().anyMatch(set -> differ(set.entries().stream(), column))) {
                objection(column)
                        .ifPresentOrElse(why -> leftOut.put(covariates.name(column), why), () -> columns.add(column));
            }
        }
    }

    /**
     * Whether the labels count the slots of the largest set, and an attribute takes several values in one of them.
     * Otherwise they name objects, which the columns may describe.
     */
    boolean fillSlots() {
        Map<String, List<Entry>> bySlot = entries().collect(Collectors.groupingBy(Entry::name));
        return Slots.areCounted(bySlot.keySet())
                && sets.stream().anyMatch(set -> set.entries().size() == bySlot.size())
                && columns.stream().anyMatch(k -> bySlot.values().stream().anyMatch(slot -> differ(slot.stream(), k)));
    }

    /** The sets, with their entries named as profiles. The covariates of the alternatives become the attributes. */
    List<Draft> settle() {
        dropPadding();
        Predicate<Entry> optsOut = optOut();
        sets.replaceAll(set -> named(set, optsOut));
        columns.removeIf(k -> !differ(entries().filter(entry -> !entry.name().equals(Profiles.NONE)), k));
        if (columns.isEmpty()) {
            throw sheet.header()
                    .error(
                            "the alternatives have no names, and no attribute differs within a set. Name the column of"
                                    + " the objects with ",
                            Role.ALTERNATIVE.set(""),
                            ".");
        }
        covariates.describeProfiles(columns);
        leftOut.forEach((name, why) ->
                sheet.findings().notice(Words.quote(name) + " is not taken for an attribute, since " + why + "."));
        return sets;
    }

    String inWords() {
        return "the attributes are "
                + Words.and(
                        columns.stream().map(covariates::name).map(Words::quote).toList())
                + (entries().anyMatch(entry -> entry.name().equals(Profiles.NONE))
                        ? "; " + Words.quote(Profiles.NONE) + " is none of them"
                        : "");
    }

    /**
     * An empty slot only pads a small set. It may be "none of these" instead if it has such a label, is ever picked
     * while empty, or is the one slot that is empty in nearly every set.
     */
    private void dropPadding() {
        Predicate<Entry> vacant = entry -> !Slots.isNothing(entry.name())
                && columns.stream()
                        .allMatch(k -> Numbers.isMissing(entry.cells().get(k)));
        if (columns.isEmpty() || isOnceInEachSet(vacant)) {
            return;
        }
        Set<String> picked = sets.stream()
                .flatMap(set -> set.entries().stream().filter(vacant).filter(entry -> standsAlone(entry, set)))
                .map(Entry::name)
                .collect(Collectors.toSet());
        Predicate<Entry> pads = vacant.and(entry -> !picked.contains(entry.name()));
        sets.replaceAll(
                set -> set.with(set.entries().stream().filter(pads.negate()).toList()));
        sets.removeIf(set -> set.entries().isEmpty());
    }

    private static boolean standsAlone(Entry entry, Draft set) {
        return set.entries().stream()
                        .filter(other -> other.value() == entry.value())
                        .count()
                == 1;
    }

    /** "None of these" takes a profile's cells, so that what describes the whole set still has one value in it. */
    private static Draft named(Draft set, Predicate<Entry> optsOut) {
        Optional<Entry> profile =
                set.entries().stream().filter(optsOut.negate()).findFirst();
        return set.with(set.entries().stream()
                .map(entry -> optsOut.test(entry)
                        ? new Entry(
                                Profiles.NONE,
                                entry.value(),
                                entry.line(),
                                profile.orElse(entry).cells())
                        : entry.named(Profiles.in(entry.name())))
                .toList());
    }

    /**
     * A row is "none of these" by its label, or if nearly every set has one row without attributes. A column that is 1
     * in that row alone does not count as one.
     */
    private Predicate<Entry> optOut() {
        if (entries().anyMatch(entry -> Slots.isNothing(entry.name()) || Profiles.isName(entry.name()))) {
            return entry -> Slots.isNothing(entry.name());
        }
        List<Integer> telling = columns.stream()
                .filter(k -> !isOnceInEachSet(entry -> !isEmpty(entry, k))
                        || entries()
                                .anyMatch(entry -> !isEmpty(entry, k)
                                        && columns.stream()
                                                .anyMatch(other -> !other.equals(k) && !isEmpty(entry, other))))
                .toList();
        Predicate<Entry> empty = entry -> telling.stream().allMatch(k -> isEmpty(entry, k));
        boolean othersDiffer = telling.stream().anyMatch(k -> differ(entries().filter(empty.negate()), k));
        return othersDiffer && isOnceInEachSet(empty) ? empty : entry -> false;
    }

    private boolean isOnceInEachSet(Predicate<Entry> test) {
        LongSummaryStatistics counts = sets.stream()
                .mapToLong(set -> set.entries().stream().filter(test).count())
                .summaryStatistics();
        return counts.getMax() == 1 && counts.getAverage() >= NEARLY_ALL;
    }

    private static boolean isEmpty(Entry entry, int column) {
        String text = entry.cells().get(column);
        return Numbers.isMissing(text) || Column.parse(text) == 0 || Slots.isNothing(text);
    }

    /** Why a column that differs within sets does not describe the profiles. One that the user names always does. */
    private Optional<String> objection(int column) {
        String name = covariates.name(column);
        if (covariates.isAskedFor(column) || entries().allMatch(entry -> Profiles.isName(entry.name()))) {
            return Optional.empty();
        }
        Set<String> values = entries().map(entry -> entry.cells().get(column)).collect(Collectors.toSet());
        if (((ID.matcher(name).matches() || Slots.isHeader(Texts.key(name))) && isNumeric(values))
                || numbersRows(column)) {
            return Optional.of("it numbers the rows or the profiles");
        }
        if (values.size() > MOST_LEVELS && !isNumeric(values)) {
            return Optional.of("it holds " + Words.number(values.size()) + " different texts");
        }
        return isAnswer(column)
                ? Optional.of("it follows the choices so closely that it seems another answer")
                : Optional.empty();
    }

    private static boolean isNumeric(Set<String> values) {
        return 2 * values.stream().filter(NumberStyle::isAmount).count() > values.size();
    }

    private boolean numbersRows(int column) {
        double[] offsets = entries()
                .mapToDouble(entry -> Numbers.parse(entry.cells().get(column)) - entry.line())
                .toArray();
        return Arrays.stream(offsets).allMatch(offset -> offset == offsets[0]);
    }

    /** Whether of two profiles that differ in it and in their results, one way round nearly always holds. */
    private boolean isAnswer(int column) {
        int[] ways = new int[3];
        for (Draft set : sets) {
            for (int k = 1; k < set.entries().size(); k++) {
                Entry one = set.entries().get(k - 1);
                Entry other = set.entries().get(k);
                double gap = Column.parse(one.cells().get(column))
                        - Column.parse(other.cells().get(column));
                ways[1 + (int) Math.signum(gap * Double.compare(one.value(), other.value()))]++;
            }
        }
        int differing = ways[0] + ways[2];
        return differing >= FEWEST_SETS
                && ANSWER.matcher(Texts.key(covariates.name(column))).matches()
                && Math.max(ways[0], ways[2]) >= NEARLY_ALL * differing;
    }

    private Stream<Entry> entries() {
        return sets.stream().flatMap(set -> set.entries().stream());
    }

    private static boolean differ(Stream<Entry> entries, int column) {
        return entries.map(entry -> entry.cells().get(column))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }
}
