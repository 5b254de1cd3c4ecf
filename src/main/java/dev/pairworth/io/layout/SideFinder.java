package dev.pairworth.io.layout;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the two columns that name the objects compared. */
final class SideFinder {
    private final Header header;
    private final Roles roles;
    private final List<TwinColumns> twins;

    SideFinder(Header header, Roles roles, List<TwinColumns> twins) {
        this.header = header;
        this.roles = roles;
        this.twins = twins;
    }

    /** The likeliest first. */
    List<TwinColumns> find() {
        if (roles.hasBoth(Role.WINNER, Role.LOSER)) {
            if (roles.has(Role.FIRST) || roles.has(Role.SECOND) || roles.has(Role.OUTCOME)) {
                throw header.error("--winner and --loser take the place of --first,"
                        + " --second and --outcome. Give one set or the other.");
            }
            TwinColumns given = given(Role.WINNER, Role.LOSER);
            return List.of(
                    given.marker().namesWinner()
                            ? given
                            : new TwinColumns(given.first(), given.second(), Marker.ALL.get(0), ""));
        }
        if (roles.hasBoth(Role.FIRST, Role.SECOND)) {
            return List.of(given(Role.FIRST, Role.SECOND));
        }
        Map<TwinColumns, Integer> doubts = new HashMap<>();
        twins.stream().filter(roles::areFree).forEach(pair -> doubts.put(pair, doubt(pair)));
        ToIntFunction<TwinColumns> doubt = pair -> doubts.getOrDefault(pair, Integer.MAX_VALUE);
        List<TwinColumns> candidates = new ArrayList<>(twins.stream()
                .filter(pair -> doubt.applyAsInt(pair) < Integer.MAX_VALUE)
                .sorted(Comparator.comparingInt(doubt))
                .toList());
        if (candidates.size() < 2) {
            return candidates;
        }
        TwinColumns best = candidates.get(0);
        boolean named = isInVerdict(best);
        List<TwinColumns> leading = Collections.max(
                        candidates.stream()
                                .filter(pair -> doubt.applyAsInt(pair) == doubt.applyAsInt(best)
                                        || (!named && isInVerdict(pair))
                                        || (isPlausible(pair) && !namesTheSame(best, pair)))
                                .collect(Collectors.groupingBy(this::evidence))
                                .entrySet(),
                        Map.Entry.comparingByKey())
                .getValue();
        if (leading.size() > 1 && doubt.applyAsInt(leading.get(0)) == doubt.applyAsInt(leading.get(1))) {
            InputException refusal =
                    header.error("the sides could be " + names(leading.get(0)) + ", or " + names(leading.get(1)) + ".");
            leading.subList(0, 2)
                    .forEach(pair -> refusal.trying(
                            (pair.marker().namesWinner() ? Role.WINNER : Role.FIRST).set(header.spelled(pair.first())),
                            (pair.marker().namesWinner() ? Role.LOSER : Role.SECOND)
                                    .set(header.spelled(pair.second()))));
            throw refusal;
        }
        candidates.remove(leading.get(0));
        candidates.add(0, leading.get(0));
        return candidates;
    }

    /** Another pair of columns that could have been the sides, and would have given other objects. */
    Optional<TwinColumns> runnerUp(TwinColumns chosen, List<TwinColumns> candidates) {
        return candidates.stream()
                .filter(pair -> !pair.equals(chosen)
                        && isPlausible(pair)
                        && !pair.marker().namesWinner()
                        && !namesTheSame(chosen, pair))
                .findFirst();
    }

    /** The columns that spell out sides that are ids; the ids' own columns if there are none. */
    TwinColumns spelledOut(TwinColumns ids) {
        return twins.stream()
                .filter(pair -> header.holdsNumbers(ids.first())
                        && pair.marker().equals(ids.marker())
                        && !header.holdsNumbers(pair.first())
                        && roles.areFree(pair)
                        && namesTheSame(ids, pair))
                .findFirst()
                .orElse(ids);
    }

    boolean isPlausible(TwinColumns pair) {
        return isKnown(pair) || pair.stemKey().endsWith("name");
    }

    private static boolean isKnown(TwinColumns pair) {
        return Vocabulary.NAME_STEM.matcher(pair.stemKey()).matches();
    }

    /**
     * What sets apart candidates that give different objects: a verdict that names them or their columns, their being
     * names, and their header.
     */
    private int evidence(TwinColumns pair) {
        return (isInVerdict(pair) ? 8 : 0)
                + (pair.marker().equals(Marker.PLAIN) && pair.stem().isEmpty() ? 16 : 0)
                + (holdsNames(pair) ? 4 : 0)
                + (isKnown(pair) ? 2 : 0)
                + (header.sheet().kind() == Sheet.Kind.PGN && pair.stem().isEmpty() ? 1 : 0);
    }

    private boolean holdsNames(TwinColumns pair) {
        return !header.values(pair.first()).isEmpty() && !header.holdsNumbers(pair.first());
    }

    private boolean isInVerdict(TwinColumns pair) {
        int verdict = header.find(Vocabulary.VERDICT, roles::isFree);
        long named = header.sample().stream()
                .filter(line -> !line.text(verdict).isEmpty()
                        && (line.text(verdict).equals(line.text(pair.first()))
                                || line.text(verdict).equals(line.text(pair.second()))))
                .count();
        Coding words =
                Coding.words(List.of(pair.marker(), new Marker(header.key(pair.first()), header.key(pair.second()))));
        long coded = header.values(verdict).stream()
                .filter(text -> words.outcome().apply(text).orElse(0) != 0)
                .count();
        return holdsNames(pair) && 2 * Math.max(named, coded) > header.sample().size();
    }

    /** Whether two candidates name the same objects in the first rows, as an id and a name do, in either order. */
    private boolean namesTheSame(TwinColumns one, TwinColumns other) {
        Map<String, Set<Long>> rows = rowsByName(one);
        Set<Set<Long>> others = new HashSet<>(rowsByName(other).values());
        return rows.values().stream().filter(others::contains).count() >= 0.8 * Math.max(rows.size(), others.size());
    }

    private Map<String, Set<Long>> rowsByName(TwinColumns pair) {
        Map<String, Set<Long>> rows = new HashMap<>();
        long row = 0;
        for (Line line : header.sample()) {
            for (int column : new int[] {pair.first(), pair.second()}) {
                rows.computeIfAbsent(line.text(column), absent -> new HashSet<>())
                        .add(row);
            }
            row++;
        }
        return rows;
    }

    /** Columns named by flags keep what their headers mean, in either order. */
    private TwinColumns given(Role first, Role second) {
        return Stream.concat(twins.stream(), twins.stream().map(TwinColumns::reversed))
                .filter(pair -> pair.first() == roles.get(first) && pair.second() == roles.get(second))
                .findFirst()
                .orElse(new TwinColumns(roles.get(first), roles.get(second), Marker.PLAIN, ""));
    }

    /**
     * Lower is better: the plain form, then names before numbers, known stems before others, and sides before winners.
     */
    private int doubt(TwinColumns pair) {
        String stem = pair.stemKey();
        boolean known = Vocabulary.NAME_STEM.matcher(stem).matches();
        boolean tally = Vocabulary.SCORE_STEM.matcher(stem).matches()
                || Vocabulary.WINS_STEM.matcher(stem).matches();
        List<String> values = header.values(pair.first());
        boolean numeric = values.stream().noneMatch(value -> Double.isNaN(Numbers.parse(value)));
        boolean winsAndLosses = pair.marker().first().equals("w") && stem.isEmpty() && numeric;
        if (tally || winsAndLosses || (values.isEmpty() && !known)) {
            return Integer.MAX_VALUE;
        }
        if (pair.marker().equals(Marker.PLAIN) && stem.isEmpty()) {
            return 0;
        }
        boolean named = stem.endsWith("name");
        return 1
                + (known || named ? 0 : 32)
                + (values.isEmpty() || (numeric && !named) ? 16 : 0)
                + (stem.endsWith("id") ? 8 : 0)
                + (pair.marker().namesWinner() ? 4 : 0)
                + (Vocabulary.ATTENDANT.matcher(stem).matches() ? 3 : named ? 0 : 2)
                + (pair.marker().namesHost() ? 0 : 1)
                + (pair.marker().equals(Marker.FROM_ZERO) ? 1 : 0);
    }

    String names(TwinColumns pair) {
        return header.quoted(pair.first()) + " and " + header.quoted(pair.second());
    }
}
