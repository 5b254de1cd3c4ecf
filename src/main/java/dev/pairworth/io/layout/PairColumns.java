package dev.pairworth.io.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private static final Pattern QUESTION = Pattern.compile("(?i)^q\\d+[:.)]? +|^.*\\? *\\[?|]$");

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
                .orElseThrow();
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
                if (!pair.first().isEmpty() && !pair.second().isEmpty()) {
                    splits.add(pair);
                }
            }
            columns.add(splits);
        }
        return columns;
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
}
