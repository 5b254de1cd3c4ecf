package dev.pairworth.io.layout;

import dev.pairworth.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a survey sheet whose headers name a pair. */
final class PairColumns {
    /** A column, and the pair that it asks about. */
    record Pair(int column, String first, String second) {}

    private static final Pattern SURE = Pattern.compile("(?i)[ _.-](?:vs\\.?|versus)[ _.-]| v\\.? ");
    private static final List<Pattern> POSSIBLE = Stream.of(
                    " or ", " - ", " ?– ?", " ?/ ?", " ?\\| ?", " ?: ?", " ?> ?", "__", "-", "_", "\\.", " ?, ?")
            .map(Pattern::compile)
            .toList();
    private static final Pattern QUESTION = Pattern.compile("(?i)^q\\d+[:.)]? +|^.*\\?(?=.)(?: *[-–:] | *\\[| *)|]$");

    private static final Pattern LEAD_IN = Pattern.compile(".*(?:[:?,] | [-–] |\\[)(?=.)");
    private static final int FEWEST_ROWS = 4;

    private PairColumns() {}

    static List<Pair> in(Header header, IntPredicate free) {
        List<Pair> sure = split(header, free, SURE).stream()
                .filter(splits -> splits.size() == 1)
                .map(splits -> splits.get(0))
                .toList();
        if (!sure.isEmpty()) {
            return sure;
        }
        return POSSIBLE.stream()
                .map(separator -> linked(header, split(header, free, separator)))
                .max(Comparator.comparingInt(List::size))
                .filter(pairs -> !pairs.isEmpty())
                .orElseGet(() -> byAnswers(header, free));
    }

    /**
     * Where the headers only ask, the pair is the two answers that a question got. Such pairs must close a loop too.
     */
    private static List<Pair> byAnswers(Header header, IntPredicate free) {
        List<List<Pair>> columns = new ArrayList<>();
        for (int c = 0; c < header.size(); c++) {
            List<String> answers = answers(header, c).stream()
                    .filter(text -> !Coding.isTie(text))
                    .sorted()
                    .toList();
            if (free.test(c)
                    && answers.size() == 2
                    && answers.stream()
                            .allMatch(text -> Vocabulary.truth(text).isEmpty() && Double.isNaN(Coding.number(text)))
                    && header.sample().size() >= FEWEST_ROWS) {
                columns.add(List.of(new Pair(c, answers.get(0), answers.get(1))));
            }
        }
        List<Pair> pairs = linked(header, columns);
        // Questions with one scale of answers, such as agree and disagree, repeat their pairs.
        return 2
                                        * pairs.stream()
                                                .map(pair -> List.of(pair.first(), pair.second()))
                                                .distinct()
                                                .count()
                                >= pairs.size()
                        && IntStream.range(0, header.size())
                                        .filter(c -> answers(header, c).stream()
                                                        .filter(uses(pairs)::containsKey)
                                                        .count()
                                                > 2)
                                        .count()
                                < pairs.size() / 3.0
                ? pairs
                : List.of();
    }

    private static Set<String> answers(Header header, int column) {
        return header.values(column).stream()
                .filter(text -> !Numbers.isMissing(text))
                .collect(Collectors.toSet());
    }

    private static String withoutMark(String name) {
        return name.length() > 1 && name.endsWith("?")
                ? name.substring(0, name.length() - 1).strip()
                : name;
    }

    /** Every way to split each header. */
    private static List<List<Pair>> split(Header header, IntPredicate free, Pattern separator) {
        List<List<Pair>> columns = new ArrayList<>();
        for (int c = 0; c < header.size(); c++) {
            String name = header.name(c).length() > 500
                    ? ""
                    : QUESTION.matcher(header.name(c)).replaceAll("");
            List<Pair> splits = new ArrayList<>();
            for (Matcher at = separator.matcher(name); free.test(c) && at.find(); ) {
                Pair pair = new Pair(
                        c,
                        name.substring(0, at.start()).strip(),
                        name.substring(at.end()).strip());
                // The draw 1/2-1/2 is no pair, and would close a loop by itself.
                if (!pair.first().isEmpty()
                        && !pair.second().isEmpty()
                        && (separator.equals(SURE)
                                || !Coding.SCORES.outcome().apply(name).equals(OptionalInt.of(0)))) {
                    splits.add(pair);
                }
            }
            columns.add(splits);
        }
        return trimmed(header, columns);
    }

    /**
     * A mark as common as "_" proves nothing alone, so the pairs must close a loop, as A_B, B_C and A_C do. Pairs that
     * hang on such a loop count if their answers look the same.
     */
    private static List<Pair> linked(Header header, List<List<Pair>> columns) {
        Map<String, Long> proposed = uses(columns.stream().flatMap(List::stream).toList());
        ToIntFunction<Pair> support = pair ->
                (int) Math.min(proposed.getOrDefault(pair.first(), 0L), proposed.getOrDefault(pair.second(), 0L));
        List<Pair> all = columns.stream()
                .flatMap(splits -> splits.stream().max(Comparator.comparingInt(support)).stream())
                .toList();
        List<Pair> core = all;
        for (int before = -1; core.size() != before; ) {
            before = core.size();
            Map<String, Long> uses = uses(core);
            core = core.stream()
                    .filter(pair -> uses.getOrDefault(pair.first(), 0L) > 1 && uses.getOrDefault(pair.second(), 0L) > 1)
                    .toList();
        }
        Set<String> names = uses(core).keySet();
        // In a_min, a_max, b_min and b_max no name is on both sides, which in a survey some is.
        if (Collections.disjoint(
                core.stream().map(Pair::first).collect(Collectors.toSet()),
                core.stream().map(Pair::second).collect(Collectors.toSet()))) {
            return List.of();
        }
        Set<Pair> looped = new HashSet<>(core);
        Set<String> answers = core.stream()
                .flatMap(pair -> header.values(pair.column()).stream())
                .collect(Collectors.toSet());
        return all.stream()
                .filter(pair -> looped.contains(pair)
                        || ((names.contains(pair.first()) || names.contains(pair.second()))
                                && header.values(pair.column()).stream()
                                        .allMatch(text -> answers.contains(text)
                                                || text.equals(pair.first())
                                                || text.equals(pair.second()))))
                .toList();
    }

    private static Map<String, Long> uses(List<Pair> pairs) {
        return pairs.stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    }

    /** Takes a question off the names, as in "Which do you prefer: Oak or Elm?". */
    private static List<List<Pair>> trimmed(Header header, List<List<Pair>> columns) {
        List<Pair> all = columns.stream().flatMap(List::stream).toList();
        Set<String> seconds =
                all.stream().map(pair -> withoutMark(pair.second())).collect(Collectors.toSet());
        return columns.stream()
                .map(splits -> splits.stream()
                        .map(pair -> {
                            Set<String> answers = answers(header, pair.column());
                            return new Pair(
                                    pair.column(),
                                    answers.contains(pair.first()) || seconds.contains(pair.first())
                                            ? pair.first()
                                            : firstName(pair, all, answers, seconds),
                                    answers.contains(pair.second()) ? pair.second() : withoutMark(pair.second()));
                        })
                        .toList())
                .toList();
    }

    /** The name that ends a question: an answer, another pair's second name, or what follows words that lead in. */
    private static String firstName(Pair pair, List<Pair> all, Set<String> answers, Set<String> seconds) {
        String text = pair.first();
        // R writes the pairs of a column 'pref' as pref.Oak:Elm.
        String prefix = text.substring(0, text.indexOf('.') + 1);
        if (prefix.length() > 1
                && prefix.length() < text.length()
                && all.size() > 2
                && all.stream()
                        .allMatch(other -> other.first().startsWith(prefix)
                                && !other.second().startsWith(prefix))) {
            return text.substring(prefix.length());
        }
        boolean asks = pair.second().endsWith("?");
        Matcher lead = LEAD_IN.matcher(text);
        boolean leads = lead.lookingAt()
                && seconds.stream().noneMatch(name -> name.startsWith(lead.group()))
                && (asks
                        || (all.size() > 1
                                && all.stream().allMatch(other -> other.first().startsWith(lead.group()))));
        boolean byName = answers.contains(withoutMark(pair.second()))
                || answers.stream().allMatch(name -> text.endsWith(" " + name) && Double.isNaN(Coding.number(name)));
        return Stream.concat(
                        byName ? answers.stream() : Stream.empty(), asks && !leads ? seconds.stream() : Stream.empty())
                .filter(name -> text.endsWith(" " + name))
                .max(Comparator.comparingInt(String::length))
                .orElseGet(() -> leads ? text.substring(lead.end()) : text);
    }
}
