package dev.pairworth.io.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that draw on one stock of names, and so are the sides or the alternatives of a row. */
final class Stocks {
    /** Two columns of words share a stock from this share of the smaller one's names; whole numbers need more. */
    private static final double SHARED_WORDS = 0.15;

    private static final double SHARED_NUMBERS = 0.5;

    /**
     * Columns that name the same in more rows than this are no two sides. Headers that differ in one word earn more
     * room.
     */
    static final double CLASHES = 0.08;

    private static final double CLASHES_OF_TWINS = 0.3;
    private static final int MOST_LINEUPS = 12;

    /** Columns that name different things in each row, with those names. */
    private record Group(List<Field> fields, List<Set<String>> rows) {
        Group(int rows) {
            this(
                    new ArrayList<>(),
                    Stream.<Set<String>>generate(HashSet::new).limit(rows).toList());
        }

        double clashes(Field field) {
            return (double) IntStream.range(0, rows.size())
                            .filter(row ->
                                    !field.cell(row).isEmpty() && rows.get(row).contains(field.cell(row)))
                            .count()
                    / field.filled();
        }

        void add(Field field) {
            fields.add(field);
            IntStream.range(0, rows.size()).forEach(row -> rows.get(row).add(field.cell(row)));
        }
    }

    private Stocks() {}

    static List<Lineup> lineups(FirstRows sample) {
        List<Lineup> all = Stream.of(false, true)
                .flatMap(numeric -> stocks(
                        sample.fields().stream()
                                .filter(field -> field.mayHoldNames() && field.isNumeric() == numeric)
                                .toList(),
                        numeric ? SHARED_NUMBERS : SHARED_WORDS)
                        .stream())
                .flatMap(stock -> Stream.concat(families(stock, sample.rows()), groups(stock, sample.rows(), CLASHES)))
                .distinct()
                .limit(2L * MOST_LINEUPS)
                .map(Lineup::of)
                .filter(Lineup::namesObjects)
                .toList();
        return all.stream()
                .filter(lineup -> all.stream().noneMatch(lineup::onlyPicksFrom))
                // The goals of two named teams are no second pair of sides.
                .filter(lineup -> !lineup.isNumeric()
                        || all.stream()
                                .noneMatch(named -> !named.isNumeric()
                                        && named.companions(sample).contains(lineup.fields())))
                .sorted(Comparator.comparing(Lineup::isNumeric)
                        .thenComparing(lineup -> !Hints.isObject(lineup.fields().get(0)))
                        .thenComparing(lineup -> Hints.isPlace(lineup.fields().get(0))))
                .limit(MOST_LINEUPS)
                .toList();
    }

    /**
     * Groups the columns that share names, in time linear in the cells: each name remembers its first column, and
     * stocks are joined as in union-find.
     */
    private static Collection<List<Field>> stocks(List<Field> fields, double shared) {
        int[] parent = IntStream.range(0, fields.size()).toArray();
        Map<String, Integer> owners = new HashMap<>();
        for (int k = 0; k < parent.length; k++) {
            Map<Integer, Integer> hits = new HashMap<>();
            Map<Integer, Integer> sizes = new HashMap<>();
            for (String value : fields.get(k).values()) {
                Integer owner = owners.putIfAbsent(value, k);
                if (owner != null) {
                    hits.merge(root(parent, owner), 1, Integer::sum);
                    sizes.merge(root(parent, owner), fields.get(owner).values().size(), Math::max);
                }
            }
            int own = k;
            hits.forEach((stock, count) -> {
                if (count >= shared * Math.min(fields.get(own).values().size(), sizes.getOrDefault(stock, 0))) {
                    parent[root(parent, own)] = root(parent, stock);
                }
            });
        }
        return IntStream.range(0, parent.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> root(parent, k), LinkedHashMap::new, Collectors.mapping(fields::get, Collectors.toList())))
                .values();
    }

    private static int root(int[] parent, int k) {
        return parent[k] == k ? k : root(parent, parent[k]);
    }

    /** The groups of a stock's columns whose headers differ in one word, or only in their numbers. */
    private static Stream<List<Field>> families(List<Field> stock, int rows) {
        Map<String, List<Field>> families = new LinkedHashMap<>();
        for (Field field : stock) {
            List<String> words = field.words();
            Stream.concat(
                            Stream.of(String.join(" ", words).replaceAll("\\d+", "#")),
                            IntStream.range(0, words.size() > 1 ? words.size() : 0)
                                    .mapToObj(k -> words.subList(0, k) + "*" + words.subList(k + 1, words.size())))
                    .filter(key -> !key.isEmpty())
                    .forEach(key -> families.computeIfAbsent(key, any -> new ArrayList<>())
                            .add(field));
        }
        List<List<Field>> whole = groups(stock, rows, CLASHES).toList();
        // Part of a larger set is no set, unless the rest has other headers, as a referee or a host has.
        return families.values().stream()
                .filter(family -> family.size() > 1)
                .flatMap(family -> groups(family, rows, CLASHES_OF_TWINS))
                .filter(family -> family.get(0).isNumeric()
                        || whole.stream()
                                .noneMatch(all -> all.size() > family.size()
                                        && all.size() != 3
                                        && Set.copyOf(all).containsAll(family)
                                        && all.size() % family.size() == 0));
    }

    /** Each column joins the first group whose names it does not repeat. A verdict repeats one, and so stays apart. */
    private static Stream<List<Field>> groups(List<Field> fields, int rows, double clashes) {
        List<Group> groups = new ArrayList<>();
        for (Field field : fields) {
            Optional<Group> home = groups.stream()
                    .filter(group -> group.clashes(field) <= clashes)
                    .findFirst();
            if (home.isEmpty() && groups.size() < MOST_LINEUPS) {
                groups.add(new Group(rows));
                home = Optional.of(groups.get(groups.size() - 1));
            }
            home.ifPresent(group -> group.add(field));
        }
        return groups.stream().map(Group::fields).filter(group -> group.size() > 1);
    }
}
