package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the verdicts of a file mean. One reading must explain them all, and no other may explain them differently. */
final class Verdicts {
    /** Stands in place of the outcome of a row that has no answer. */
    static final int UNANSWERED = Integer.MIN_VALUE;

    private static final int UNKNOWN = Integer.MAX_VALUE;
    static final List<Marker> GENERIC = Marker.list(
            "first/second left/right a/b modela/modelb l/r home/away h/a white/black win/loss win/lose won/lost w/l");
    private static final Marker LETTERS = new Marker("a", "b");
    private static final Message LEVELS_REMEDY = Message.of(
            "list the verdicts with ",
            Flag.LEVELS.any(),
            ", from the best for the second side to the best for the first");

    /**
     * What the header says of the verdicts.
     *
     * @param sides words for the two sides
     * @param direction 1 if true or 1 means that the first side won, -1 if the second did, and 0 if it may be a side's
     *     number
     * @param doubtful whether the direction is only the custom, and the header does not say it
     * @param namesLoser whether the side that a verdict names is the one that lost
     */
    record Context(List<Marker> sides, int direction, boolean doubtful, boolean namesLoser) {
        Context(List<Marker> sides, int direction) {
            this(sides, direction, false, false);
        }

        static final Context PLAIN = new Context(List.of(Marker.PLAIN), 1);
    }

    private final Ledger ledger;
    private final Context context;
    private final ReadOptions options;
    private final UnaryOperator<String> comparable;
    private final Set<String> objects;
    private final Map<String, Boolean> blank = new HashMap<>();
    private final @Nullable Levels levels;
    private Map<String, Integer> meanings = Map.of();
    private boolean byName;

    Verdicts(Ledger ledger, Context context, ReadOptions options) {
        this.ledger = ledger;
        this.context = context;
        this.options = options;
        comparable = options.keepsCase() ? UnaryOperator.identity() : Texts::identity;
        objects = ledger.objects().stream().map(comparable).collect(Collectors.toSet());
        ledger.verdicts().forEach(text -> blank.put(text, isBlank(text)));
        boolean names = options.levels().equals(List.of(ReadOptions.NAMES));
        levels = names || options.levels().isEmpty() ? null : new Levels(options.levels(), context.sides());
        if (names) {
            byName = true;
        } else if (levels != null) {
            meanings = meanings(
                    options.columns().containsKey(Role.WORST) && context.namesLoser()
                            ? levels.coding().reversed()
                            : levels.coding());
        } else {
            choose();
        }
        firstUnknown(this::meaning).ifPresent(row -> {
            if (!options.skipsBadRows()) {
                throw unknown(row);
            }
        });
    }

    int outcome(int row) {
        return isUnknown(row) ? UNANSWERED : meaning(row);
    }

    /** Whether a row's verdict is not understood, which only --skip-bad-rows lets pass. */
    boolean isUnknown(int row) {
        return meaning(row) == UNKNOWN;
    }

    private int meaning(int row) {
        return byName ? byName(row) : byCode(row);
    }

    /** The levels that fix what names or numbers mean, since other rows could change that. Words need none. */
    Optional<Remedy> pin() {
        if (byName) {
            return Optional.of(Flag.LEVELS.set(ReadOptions.NAMES));
        }
        List<String> codes = meanings.keySet().stream()
                .filter(text -> !List.of(UNANSWERED, UNKNOWN).contains(meanings.getOrDefault(text, UNKNOWN)))
                .sorted(Comparator.comparing(meanings::get))
                .toList();
        List<Integer> outcomes = codes.stream().map(meanings::get).toList();
        boolean whole = outcomes.equals(List.of(-1, 1)) || outcomes.equals(List.of(-1, 0, 1));
        return whole
                        && !options.columns().containsKey(Role.WORST)
                        && codes.stream().noneMatch(text -> Double.isNaN(Coding.number(text)))
                ? Optional.of(ReadFlags.levels(codes))
                : Optional.empty();
    }

    /** What a verdict that the ledger has means between these sides; 0 for none. */
    int outcome(String verdict, String first, String second) {
        int outcome = byName ? byName(verdict, first, second) : meanings.getOrDefault(verdict, UNKNOWN);
        return outcome == UNKNOWN || outcome == UNANSWERED ? 0 : outcome;
    }

    /** The scale that was listed, or the least one. */
    Grades grades() {
        return levels == null ? Grades.BINARY : levels.grades();
    }

    /** How the verdicts were read, in a few words; nothing where they are the plain ones. */
    String legend() {
        if (byName) {
            return context.namesLoser() ? "the loser's name" : "the winner's name";
        }
        Map<Integer, List<String>> spellings = new TreeMap<>(Comparator.reverseOrder());
        meanings.forEach((text, outcome) ->
                spellings.computeIfAbsent(outcome, key -> new ArrayList<>()).add(text));
        spellings.remove(UNANSWERED);
        spellings.remove(UNKNOWN);
        int strongest = spellings.keySet().stream().mapToInt(Math::abs).max().orElse(1);
        if (meanings.entrySet().stream()
                        .allMatch(e -> e.getValue() == UNANSWERED
                                || e.getValue() == UNKNOWN
                                || e.getKey().equalsIgnoreCase(Grades.BINARY.spell(e.getValue())))
                && strongest == 1) {
            return "";
        }
        List<String> parts = new ArrayList<>();
        spellings.forEach((outcome, texts) -> {
            if (outcome == 0 || Math.abs(outcome) == strongest) {
                String meaning =
                        outcome == 0 ? "a tie" : (strongest > 1 ? "best for " : "") + Grades.BINARY.spell(outcome);
                parts.add((outcome == 0
                                ? Words.and(
                                        kinds(texts).stream().map(Words::quote).toList())
                                : Words.quote(Collections.min(texts)))
                        + " = " + meaning);
            }
        });
        return String.join(", ", parts);
    }

    /** A notice, if ties are of several kinds, such as "tie" and "both bad". */
    Optional<Message> kindsOfTie() {
        Map<String, Double> counts = new TreeMap<>(Comparator.comparing(Texts::key));
        IntStream.range(0, ledger.verdicts().stream().filter(Coding::isTie).count() > 1 ? ledger.size() : 0)
                .filter(row -> outcome(row) == 0)
                .forEach(row -> counts.merge(ledger.verdict(row), ledger.count(row), Double::sum));
        List<Message> bad = ledger.verdicts().stream()
                .filter(text -> Texts.key(text).contains("bad") && counts.containsKey(text))
                .map(text -> Message.of(" ", Flag.SKIP.set(text)))
                .toList();
        return counts.size() < 2 || bad.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "All kinds of tie count alike: "
                                + Words.and(counts.entrySet().stream()
                                        .map(kind ->
                                                Words.quote(kind.getKey()) + " (" + Words.number(kind.getValue()) + ")")
                                        .toList())
                                + ". Two bad answers need not be equally good; to leave those out, add",
                        Message.of(bad.toArray()),
                        "."));
    }

    /** One spelling of each; of scores, one in all. */
    private static List<String> kinds(List<String> ties) {
        Map<String, String> byKey = new TreeMap<>();
        ties.stream()
                .sorted()
                .forEach(text -> byKey.putIfAbsent(Coding.score(text).length > 0 ? "" : Texts.key(text), text));
        return List.copyOf(byKey.values());
    }

    private void choose() {
        List<Map<String, Integer>> readings = codings().stream()
                .map(coding -> context.namesLoser() ? coding.reversed() : coding)
                .map(this::meanings)
                .toList();
        Optional<Map<String, Integer>> whole = readings.stream()
                .filter(reading -> !reading.containsValue(UNKNOWN))
                .findFirst();
        boolean namesFit = firstUnknown(this::byName).isEmpty();
        if (whole.isEmpty()) {
            // No code explains all, so the error should blame the verdict that the best reading cannot.
            double named = explained(this::byName);
            meanings = Collections.max(
                    readings,
                    Comparator.comparingDouble(
                            reading -> explained(row -> reading.getOrDefault(ledger.verdict(row), UNKNOWN))));
            byName = namesFit
                    || (named >= explained(this::byCode)
                            && IntStream.range(0, ledger.size()).anyMatch(row -> Math.abs(byName(row)) == 1));
            return;
        }
        meanings = whole.get();
        boolean plainForm = context.sides().contains(Marker.PLAIN)
                && ledger.verdicts().stream().allMatch(text -> text.matches("first|second|tie|[-+]\\d+|"));
        for (int row = 0; namesFit && !plainForm && row < ledger.size(); row++) {
            if (byName(row) != byCode(row)
                    && byCode(row) != UNANSWERED
                    && !ledger.first(row).equals(ledger.second(row))) {
                throw ledger.error(
                                row,
                                "the verdict " + Words.quote(ledger.verdict(row))
                                        + " could be the winner's name, or a code for a side.")
                        .trying(Flag.LEVELS.set(ReadOptions.NAMES))
                        .tryingEach(VerdictOrders.known(meanings).stream());
            }
            byName |= byName(row) != byCode(row);
        }
    }

    /** The codings that the header and the numbers present allow, the likeliest first. */
    private List<Coding> codings() {
        List<Coding> codings = new ArrayList<>(List.of(Coding.words(context.sides())));
        List<Marker> contrary = context.sides().stream().map(Marker::reversed).toList();
        GENERIC.stream()
                .filter(marker -> !contrary.contains(marker))
                .forEach(marker -> codings.add(Coding.words(List.of(marker))));
        // In chess, 1-0 is a win for White wherever the columns stand.
        codings.add(contrary.contains(new Marker("white", "black")) ? Coding.SCORES.reversed() : Coding.SCORES);
        codings.add(Coding.arrows(context.sides()));
        if (!contrary.contains(LETTERS)) {
            codings.add(Coding.arrows(List.of(LETTERS)));
        }
        Set<Double> numbers = numbers();
        UnaryOperator<Coding> directed = coding -> context.direction() < 0 ? coding.reversed() : coding;
        codings.add(directed.apply(Coding.TRUTH));
        if (numbers.stream().anyMatch(number -> number < 0)
                || ledger.verdicts().stream().anyMatch(text -> text.startsWith("+"))) {
            codings.add(directed.apply(Coding.SIGNED));
        } else if (context.sides().contains(Marker.FROM_ZERO) && context.direction() == 0) {
            codings.add(Coding.POINTS.reversed());
        } else if (context.sides().contains(Marker.FROM_ZERO) && context.doubtful()) {
            return codings;
        } else if ((numbers.contains(2.0) || numbers.contains(1.5)) && !numbers.contains(0.0)) {
            if (context.sides().contains(new Marker("2", "1"))) {
                codings.add(Coding.SIDE_NUMBERS.reversed());
            }
            codings.add(Coding.SIDE_NUMBERS);
        } else if (!numbers.contains(2.0)
                && (context.direction() != 0 || numbers.contains(0.5) || !numbers.contains(0.0))) {
            codings.add(directed.apply(Coding.POINTS));
        }
        return codings;
    }

    private Set<Double> numbers() {
        return ledger.verdicts().stream()
                .filter(text -> !isBlank(text))
                .map(Coding::number)
                .filter(number -> !number.isNaN())
                .map(number -> number + 0.0)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Map<String, Integer> meanings(Coding coding) {
        Map<String, Integer> found = new HashMap<>();
        blank.forEach((text, empty) -> found.put(
                text,
                isSkipped(text) ? UNANSWERED : coding.outcome().apply(text).orElse(empty ? UNANSWERED : UNKNOWN)));
        return found;
    }

    private int byCode(int row) {
        return meanings.getOrDefault(ledger.verdict(row), UNKNOWN);
    }

    private int byName(int row) {
        return byName(ledger.verdict(row), ledger.first(row), ledger.second(row));
    }

    private int byName(String text, String first, String second) {
        String name = comparable.apply(text);
        if (!text.isEmpty() && name.equals(comparable.apply(first))) {
            return context.namesLoser() ? -1 : 1;
        }
        if (!text.isEmpty() && name.equals(comparable.apply(second))) {
            return context.namesLoser() ? 1 : -1;
        }
        if (blank.getOrDefault(text, false)) {
            return UNANSWERED;
        }
        return !objects.contains(name) && Coding.isTie(text) ? 0 : UNKNOWN;
    }

    private boolean isBlank(String text) {
        return Numbers.isMissing(text) || text.equals("*") || isSkipped(text);
    }

    private boolean isSkipped(String text) {
        return options.skipped().stream().anyMatch(text::equalsIgnoreCase);
    }

    private OptionalInt firstUnknown(IntUnaryOperator reading) {
        return IntStream.range(0, ledger.size())
                .filter(row -> reading.applyAsInt(row) == UNKNOWN)
                .findFirst();
    }

    private double explained(IntUnaryOperator reading) {
        return IntStream.range(0, ledger.size())
                .filter(row -> reading.applyAsInt(row) != UNKNOWN)
                .mapToDouble(ledger::count)
                .sum();
    }

    InputException unknown(int row) {
        String text = ledger.verdict(row);
        String verdict = "the verdict " + Words.quote(text);
        if (options.isSeason()) {
            return ledger.error(
                    row,
                    verdict + " is not understood. Write it as a score or as first, second or tie,"
                            + " and leave it empty if the game is still to be played.");
        }
        if (byName) {
            return ledger.error(
                            row,
                            verdict + " names neither " + Words.quote(ledger.first(row)) + " nor "
                                    + Words.quote(ledger.second(row)) + ". Correct it.")
                    .tryingEach(Stream.of(text)
                            .filter(word -> !objects.contains(comparable.apply(word)))
                            .map(Flag.SKIP::set));
        }
        if (levels != null) {
            return ledger.error(row, verdict + " is not among the --levels. Add it there.")
                    .trying(Flag.SKIP.set(text));
        }
        List<String> texts =
                ledger.verdicts().stream().filter(each -> !isBlank(each)).toList();
        List<Remedy> orders = VerdictOrders.of(texts, context.sides());
        List<Double> numbers = List.copyOf(numbers());
        if (!Double.isNaN(Coding.number(text)) && numbers.size() > 1) {
            return ledger.error(row, verdict, VerdictOrders.inWords(numbers, !orders.isEmpty()))
                    .tryingEach(orders.stream());
        }
        boolean stray = explained(this::byCode) > explained(any -> 0) / 2 && orders.isEmpty();
        return ledger.error(row, verdict + " is not understood. Correct it, or ", LEVELS_REMEDY, ".")
                .tryingEach(orders.stream())
                .tryingEach(
                        stray
                                ? VerdictOrders.withTie(meanings, text).stream().filter(any -> isCommon(text))
                                : Stream.empty())
                .tryingEach(stray || texts.size() <= 3 ? Stream.of(Flag.SKIP.set(text)) : Stream.empty());
    }

    /** A verdict that comes once is likelier a slip than a word for a tie. */
    private boolean isCommon(String text) {
        return explained(row -> ledger.verdict(row).equals(text) ? 0 : UNKNOWN) > 1;
    }
}
