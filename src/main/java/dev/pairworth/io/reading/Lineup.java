package dev.pairworth.io.reading;

import dev.pairworth.io.layout.Coding;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.ranking.Series;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns that name a row's sides or alternatives: one for each slot, or several for a team. */
final class Lineup {
    /** A column picks from the slots if it does so in this share of its answers. */
    private static final double NEARLY_ALL = 0.8;

    private static final List<List<String>> OF_TWO =
            List.of(Texts.words("first left one home"), Texts.words("second right two away"));
    private static final List<String> FOR = Texts.words("for scored");
    private static final List<String> AGAINST = Texts.words("against allowed conceded");
    private static final List<String> ORDINALS = Texts.words("first second third fourth fifth sixth");

    /**
     * A column whose cells name one of their row's alternatives.
     *
     * @param slots the slot that each row picks, or -1
     * @param codes the spellings of each slot, with bars between them; none where the cells are names
     * @param share of the answers that pick a slot
     */
    record Pick(Field field, int[] slots, List<String> codes, double share) {
        /** Numbers from 1 up may count anything, so a header must say that they are answers. */
        boolean isEvident() {
            return codes.isEmpty() || !field.isNumeric() || Hints.isResult(field);
        }

        /** Whether the two never pick the same, as a best and a worst do not. */
        boolean avoids(Pick other) {
            return !equals(other)
                    && 20
                                    * IntStream.range(0, slots.length)
                                            .filter(row -> slots[row] >= 0 && slots[row] == other.slots[row])
                                            .count()
                            <= field.filled();
        }
    }

    private final List<List<Field>> slots;
    private final List<Field> fields;

    /** The slot of each word that only one slot's header has. */
    private final Map<String, Integer> marks = new HashMap<>();

    private final List<Map<String, Integer>> rows = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    private Lineup(List<List<Field>> slots) {
        this.slots = slots;
        fields = slots.stream().flatMap(List::stream).toList();
        for (int slot = 0; slot < slots.size(); slot++) {
            for (String word : words(slot)) {
                marks.merge(word, slot, (old, own) -> old.equals(own) ? own : -1);
            }
        }
        marks.values().removeIf(slot -> slot < 0);
        fields.forEach(field -> names.addAll(field.values()));
        for (int row = 0; row < fields.get(0).rows(); row++) {
            rows.add(new HashMap<>());
            for (int slot = 0; slot < slots.size(); slot++) {
                rows.get(row).putIfAbsent(slots.get(slot).get(0).cell(row), slot);
            }
        }
    }

    static Lineup of(List<Field> fields) {
        return new Lineup(fields.stream().map(List::of).toList());
    }

    /**
     * Splits the columns into two teams: by a word that half of the headers have in one place, or else the first half
     * against the second.
     */
    Optional<Lineup> inTeams() {
        int half = fields.size() / 2;
        if (fields.size() < 4 || fields.size() % 2 != 0) {
            return Optional.empty();
        }
        List<List<Field>> halves = List.of(fields.subList(0, half), fields.subList(half, fields.size()));
        int shortest =
                fields.stream().mapToInt(field -> field.words().size()).min().orElse(0);
        List<List<List<Field>>> splits = IntStream.range(0, shortest)
                .mapToObj(k -> List.copyOf(fields.stream()
                        .collect(Collectors.groupingBy(
                                field -> field.words().get(k), LinkedHashMap::new, Collectors.toList()))
                        .values()))
                .filter(split -> split.size() == 2 && split.get(0).size() == half)
                .toList();
        return Optional.of(new Lineup(splits.isEmpty() || splits.contains(halves) ? halves : splits.get(0)));
    }

    int size() {
        return slots.size();
    }

    List<Field> slot(int slot) {
        return slots.get(slot);
    }

    List<Field> fields() {
        return fields;
    }

    Set<String> names() {
        return names;
    }

    boolean isNumeric() {
        return fields.get(0).isNumeric();
    }

    /** The words that the headers of a slot's columns all have in one place. */
    List<String> words(int slot) {
        List<Field> own = slots.get(slot);
        List<String> first = own.get(0).words();
        return IntStream.range(0, first.size())
                .filter(k -> own.stream()
                        .allMatch(field ->
                                k < field.words().size() && field.words().get(k).equals(first.get(k))))
                .mapToObj(first::get)
                .toList();
    }

    /** Whether the cells could be objects: not yes and no, not scores, and not texts that never come again. */
    boolean namesObjects() {
        int cells = fields.stream().mapToInt(Field::filled).sum();
        return names.stream().anyMatch(name -> Vocabulary.truth(name).isEmpty() && !Coding.isTie(name))
                && names.size() < cells
                && fields.get(0).share(text -> Coding.score(text).length > 0) < 0.5
                && (!isNumeric() || areIds());
    }

    /** Small whole numbers are everywhere, so their headers must be alike, or speak of objects, and not of results. */
    private boolean areIds() {
        Field first = fields.get(0);
        boolean results = (Hints.isScore(first) && Hints.direction(first.words()) == 0) || Hints.isLowBest(first);
        boolean alike = fields.stream().map(this::stem).distinct().count() == 1
                && (fields.stream().allMatch(field -> field.words().size() > 1)
                        || fields.stream().allMatch(field -> field.words().isEmpty()));
        return !results
                && (names.size() > 2 || Hints.isObject(first))
                && (alike
                        || fields.stream()
                                .allMatch(field -> Hints.isObject(field)
                                        || Hints.isActor(field)
                                        || Hints.direction(field.words()) != 0));
    }

    /** Whether these columns are only answers about another lineup, as a best and a worst are. */
    boolean onlyPicksFrom(Lineup other) {
        return Collections.disjoint(fields, other.fields)
                && fields.stream()
                        .allMatch(field -> other.pick(field)
                                .filter(pick ->
                                        other.size() > size() || !pick.codes().isEmpty())
                                .isPresent());
    }

    /**
     * The slot that some words speak of, by a word of its header or that word's beginning, or else by its place; or -1.
     */
    int slotOf(List<String> words) {
        Set<Integer> found =
                words.stream().filter(marks::containsKey).map(marks::get).collect(Collectors.toSet());
        if (found.isEmpty() && size() <= ORDINALS.size()) {
            marks.forEach((mark, slot) -> {
                if (Character.isLetter(mark.charAt(0))
                        && words.stream()
                                .anyMatch(word ->
                                        abbreviates(word, mark) || (words.size() == 1 && abbreviates(mark, word)))) {
                    found.add(slot);
                }
            });
        }
        if (found.isEmpty() && size() == 2 && marks.containsKey("opponent")) {
            words.stream()
                    .filter(word -> FOR.contains(word) || AGAINST.contains(word))
                    .forEach(word -> found.add(marks.getOrDefault("opponent", 0) ^ (FOR.contains(word) ? 1 : 0)));
        }
        if (found.isEmpty()) {
            words.stream()
                    .map(this::byPlace)
                    .filter(slot -> slot >= 0 && slot < size())
                    .forEach(found::add);
        }
        return found.size() == 1 ? found.iterator().next() : -1;
    }

    /** Whether a word is shortened to its initial, or to three letters or more. */
    private static boolean abbreviates(String start, String word) {
        return start.length() != 2 && word.startsWith(start);
    }

    private int byPlace(String word) {
        if (word.matches("\\d{1,6}")) {
            return Integer.parseInt(word) - 1;
        }
        return word.length() == 1
                ? word.charAt(0) - 'a'
                : size() == 2 && !ORDINALS.contains(word)
                        ? (OF_TWO.get(0).contains(word) ? 0 : OF_TWO.get(1).contains(word) ? 1 : -1)
                        : ORDINALS.indexOf(word);
    }

    /** The words of a header without those that speak of a slot. */
    List<String> stem(Field field) {
        return field.words().stream().filter(word -> slotOf(List.of(word)) < 0).toList();
    }

    /** The columns that pick from it, those headed as answers first. */
    List<Pick> picks(FirstRows sample) {
        Set<Field> own = Set.copyOf(fields);
        return sample.fields().stream()
                .filter(field -> !own.contains(field))
                .flatMap(field -> pick(field).stream())
                .sorted(Comparator.comparing(pick -> !Hints.isResult(pick.field())))
                .toList();
    }

    private Optional<Pick> pick(Field field) {
        int[] named = IntStream.range(0, field.rows())
                .map(row -> field.cell(row).isEmpty() ? -1 : rows.get(row).getOrDefault(field.cell(row), -1))
                .toArray();
        return pick(field, named, List.of()).or(() -> byCode(field));
    }

    private Optional<Pick> byCode(Field field) {
        if (field.values().size() > Math.min(3 * size() + 4, 60)
                || field.share(text -> Coding.score(text).length > 0) > 0) {
            return Optional.empty();
        }
        boolean fromZero =
                size() > 2 && field.values().contains("0") && !field.values().contains(Integer.toString(size()));
        Map<String, Integer> slotOf = new LinkedHashMap<>();
        for (String text : field.spellings()) {
            double number = Numbers.parse(text);
            boolean whole = number == Math.rint(number);
            int slot = Double.isNaN(number)
                    ? slotOf(Series.words(text))
                    : !whole || number < 0 ? -1 : fromZero ? (int) number : slotOf(List.of(Words.exact(number)));
            slotOf.put(text, slot >= size() || (text.length() > 1 && Coding.isTie(text)) ? -1 : slot);
        }
        Map<String, Integer> folded = new HashMap<>();
        slotOf.forEach((text, slot) -> folded.put(Texts.fold(text), slot));
        List<String> codes = IntStream.range(0, size())
                .mapToObj(slot -> slotOf.keySet().stream()
                        .filter(text -> slotOf.getOrDefault(text, -1) == slot)
                        .collect(Collectors.joining("|")))
                .toList();
        return pick(
                field,
                IntStream.range(0, field.rows())
                        .map(row -> folded.getOrDefault(field.cell(row), -1))
                        .toArray(),
                codes);
    }

    private static Optional<Pick> pick(Field field, int[] slots, List<String> codes) {
        long hits = Arrays.stream(slots).filter(slot -> slot >= 0).count();
        if (hits == 0) {
            return Optional.empty();
        }
        long answers = IntStream.range(0, slots.length)
                .filter(row -> slots[row] >= 0 || !(field.cell(row).isEmpty() || Coding.isTie(field.cell(row))))
                .count();
        boolean varies =
                Arrays.stream(slots).filter(slot -> slot >= 0).distinct().count() > 1;
        return varies && hits >= NEARLY_ALL * answers
                ? Optional.of(new Pick(field, slots, codes, (double) hits / answers))
                : Optional.empty();
    }

    /** The sets of numeric columns, one for each slot, whose headers differ as the slots' do. */
    List<List<Field>> companions(FirstRows sample) {
        Set<Field> own = Set.copyOf(fields);
        Map<List<String>, TreeMap<Integer, Field>> byStem = new LinkedHashMap<>();
        for (Field field : sample.fields()) {
            int slot = own.contains(field)
                            || !(field.isNumeric()
                                    || field.share(text ->
                                                    Vocabulary.truth(text).isPresent())
                                            == 1)
                    ? -1
                    : slotOf(field.words());
            if (slot >= 0) {
                byStem.computeIfAbsent(stem(field), any -> new TreeMap<>()).putIfAbsent(slot, field);
            }
        }
        return byStem.values().stream()
                .filter(found -> found.size() == size())
                .map(found -> List.copyOf(found.values()))
                .toList();
    }
}
