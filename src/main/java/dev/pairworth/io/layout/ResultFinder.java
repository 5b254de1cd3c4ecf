package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that say how comparisons came out. */
record ResultFinder(
        Header header,
        Roles roles,
        TwinColumns sides,
        List<TwinColumns> twins,
        ReadOptions options,
        List<Rival> rivals) {
    private static final List<String> WON = Texts.words("won wins win selected chosen preferred better winner");

    private static final int MOST_WORDS = 11;
    private static final Pattern CLOCK = Pattern.compile("([01]?\\d|2[0-3]):[0-5]\\d.*");
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9}(?:\\.\\d+)?)\\.\\.(-?\\d{1,9}(?:\\.\\d+)?)");

    /**
     * Flags come first; then a verdict, scores, counts, and at last a column that may be a verdict, or if allowed
     * several.
     */
    Result find(boolean mayBeWide) {
        if (options.isMatchups() && !options.isSeason()) {
            return new Result.Absent();
        }
        boolean flagged = roles.has(Role.OUTCOME)
                || roles.hasBoth(Role.FIRST_SCORE, Role.SECOND_SCORE)
                || roles.hasBoth(Role.FIRST_WINS, Role.SECOND_WINS);
        if (!flagged && sides.marker().namesWinner()) {
            return winner();
        }
        if (options.isSeason()) {
            return search(flagged, Optional::empty);
        }
        CriterionColumns criteria = new CriterionColumns(header, roles, sides, options);
        Optional<Result> wide = flagged ? Optional.empty() : criteria.named(false);
        return wide.orElseGet(() -> search(flagged, mayBeWide ? criteria::any : Optional::empty));
    }

    private Result search(boolean flagged, Supplier<Optional<Result>> lastResort) {
        boolean found = flagged
                || findVerdict()
                || findScores()
                || findScoreInOneCell()
                || roles.find(
                        Role.FIRST_WINS,
                        Role.SECOND_WINS,
                        Stream.concat(ofSides(Vocabulary.WINS_STEM), named(Vocabulary.WINS))
                                .filter(pair ->
                                        !header.holdsOnly(pair.first(), text -> Character.isLetter(text.charAt(0)))))
                || roles.find(
                        Role.OUTCOME, wonKeys(sides.first(), sides.marker().first()))
                || roles.find(
                        Role.OUTCOME, wonKeys(sides.second(), sides.marker().second()))
                || roles.find(
                        Role.OUTCOME,
                        Vocabulary.POSSIBLE_VERDICT.stream()
                                .filter(key -> !namesOthers(header.withKey(key)))
                                .toList())
                || roles.find(Role.OUTCOME, Vocabulary.POSSIBLE_VERDICT)
                || roles.find(Role.OUTCOME, Vocabulary.VERDICT);
        int lead = header.find(List.of(Vocabulary.MARGIN), roles::isFree);
        if (!found && lead >= 0) {
            return new Result.Lead(
                    header, lead, Counts.of(header, options, lead).style());
        }
        Optional<Result> wide = found ? Optional.empty() : lastResort.get();
        if (wide.isPresent()) {
            return wide.get();
        }
        if (!found && !options.isDesign()) {
            throw header.error("the sides are " + header.quoted(sides.first()) + " and " + header.quoted(sides.second())
                    + ", but it is not clear which column says who won.");
        }
        return found ? result() : new Result.Absent();
    }

    /** Whether a column has more different words than any scale, and none of them a side: a winning pitcher, say. */
    private boolean namesOthers(int column) {
        if (column < 0) {
            return false;
        }
        Set<String> words = new HashSet<>(header.values(column));
        words.removeIf(text -> text.isEmpty() || !Character.isLetter(text.charAt(0)));
        return words.size() > MOST_WORDS
                && Collections.disjoint(words, header.values(sides.first()))
                && Collections.disjoint(words, header.values(sides.second()));
    }

    private Result winner() {
        roles.find(Role.TIE_COUNT, Vocabulary.TIE);
        int remark = header.find(
                Vocabulary.VERDICT,
                column -> roles.isFree(column) && header.values(column).stream().anyMatch(Coding::isTie));
        Optional<TwinColumns> scores = scores().filter(pair -> new ScoreCheck(header, pair, options).agreeWithWinners())
                .findFirst();
        int[] columns =
                scores.map(pair -> new int[] {pair.first(), pair.second()}).orElse(new int[0]);
        return new Result.Winner(
                header,
                sides,
                roles.get(Role.TIE_COUNT),
                remark,
                scores,
                Counts.of(header, options, columns).style());
    }

    /** What the headers say of the verdicts. */
    Verdicts.Context context() {
        if (!roles.has(Role.OUTCOME)) {
            return Verdicts.Context.PLAIN;
        }
        Marker marker = sides.marker();
        List<Marker> words =
                new ArrayList<>(List.of(new Marker(header.key(sides.first()), header.key(sides.second())), marker));
        twins.stream()
                .filter(pair -> pair.marker().equals(marker))
                .forEach(pair -> words.add(new Marker(header.key(pair.first()), header.key(pair.second()))));
        if (marker.first().charAt(0) != marker.second().charAt(0) && !marker.equals(Marker.PLAIN)) {
            words.add(new Marker(marker.first().substring(0, 1), marker.second().substring(0, 1)));
        }
        if (marker.namesOpponent()) {
            words.add(new Marker("w", "l")); // even where every row is an L, that is not "left"
        }
        String key = header.key(roles.get(Role.OUTCOME));
        boolean forSecond = wonKeys(sides.second(), marker.second()).contains(key);
        boolean namesLoser =
                Vocabulary.LOSER.matcher(key).matches() || roles.get(Role.WORST) == roles.get(Role.OUTCOME);
        boolean namesSide = namesLoser
                || Vocabulary.NAMES_A_SIDE.contains(key)
                || (marker.equals(Marker.FROM_ZERO) && key.equals("y"));
        return new Verdicts.Context(
                words,
                forSecond ? -1 : namesSide ? 0 : 1,
                !forSecond && !wonKeys(sides.first(), marker.first()).contains(key),
                namesLoser);
    }

    /** A column that is headed as a verdict, unless it is empty, or holds the scores' difference. */
    private boolean findVerdict() {
        int column = roles.isOpen(Role.OUTCOME)
                ? header.find(
                        Vocabulary.VERDICT,
                        c -> roles.isFree(c) && !header.values(c).isEmpty())
                : -1;
        Optional<TwinColumns> scores =
                scores().filter(pair -> roles.isOpen(Role.FIRST_SCORE)).findFirst();
        if (column >= 0
                && scores.isPresent()
                && options.levels().isEmpty()
                && new ScoreCheck(header, scores.get(), options).isDifference(column)) {
            rivals.add(new Rival(
                    header.quoted(column)
                            + " is the difference of the scores, so the scores decide, and it is not taken for grades.",
                    Role.OUTCOME.set(header.spelled(column))));
            return false;
        }
        if (column >= 0) {
            roles.set(Role.OUTCOME, column);
        }
        return column >= 0;
    }

    private boolean findScores() {
        List<TwinColumns> candidates =
                roles.isOpen(Role.FIRST_SCORE) && roles.isOpen(Role.SECOND_SCORE) ? scores().toList() : List.of();
        if (candidates.isEmpty()) {
            return false;
        }
        TwinColumns best = candidates.get(0);
        roles.setByPlace(Role.FIRST_SCORE, Role.SECOND_SCORE, best);
        candidates.stream()
                .filter(pair -> roles.areFree(pair) && new ScoreCheck(header, best, options).differsFrom(pair))
                .findFirst()
                .ifPresent(other -> rivals.add(new Rival(
                        header.quoted(other.first()) + " and " + header.quoted(other.second())
                                + " could be the scores too.",
                        Role.FIRST_SCORE.set(header.spelled(other.first())),
                        Role.SECOND_SCORE.set(header.spelled(other.second())))));
        return true;
    }

    /**
     * Looks for a score such as 4-1. Under a header that does not say what it is, it must be the only such column, and
     * no span of years.
     */
    private boolean findScoreInOneCell() {
        List<Integer> candidates = IntStream.range(0, roles.isOpen(Role.OUTCOME) ? header.size() : 0)
                .filter(c -> roles.isFree(c)
                        && header.isUnique(c)
                        && header.holdsOnly(c, text -> Coding.score(text).length > 0 && Coding.score(text)[0] < 1000))
                .boxed()
                .toList();
        List<Integer> between = candidates.stream()
                .filter(c -> (c - sides.first()) * (c - sides.second()) < 0
                        && !Vocabulary.PART_TIME.matcher(header.key(c)).matches()
                        && header.values(c).stream().noneMatch(text -> text.contains(":")))
                .toList();
        Optional<Integer> best = candidates.stream()
                .filter(c -> !header.key(c).isEmpty()
                        && Vocabulary.FULL_TIME.matcher(header.key(c)).matches())
                .findFirst()
                .or(() -> between.size() == 1 ? Optional.of(between.get(0)) : Optional.empty());
        best.filter(any -> sides.first() < sides.second() || sides.marker().namesHost())
                .ifPresent(column -> {
                    roles.set(Role.OUTCOME, column);
                    candidates.stream()
                            .filter(c -> !c.equals(column) && !header.holdsOnly(c, CLOCK.asMatchPredicate()))
                            .findFirst()
                            .ifPresent(other -> rivals.add(new Rival(
                                    header.quoted(other) + " holds scores too.",
                                    Role.OUTCOME.set(header.spelled(other)))));
                });
        return roles.has(Role.OUTCOME);
    }

    /** The columns that could be the sides' scores, the likeliest first. */
    Stream<TwinColumns> scores() {
        return Stream.of(ofSides(Vocabulary.SCORE_STEM), named(Vocabulary.SCORES), besideSides())
                .flatMap(pairs -> pairs)
                .filter(roles::areFree)
                .sorted(Comparator.comparing(pair -> header.values(pair.first()).isEmpty()));
    }

    /**
     * Two columns of one name, such as PTS, each as far from its side as the other, or together after a winner and a
     * loser. A second may have gained a ".1".
     */
    private Stream<TwinColumns> besideSides() {
        return Stream.concat(
                        IntStream.of(1, -1, 2)
                                .mapToObj(step -> new TwinColumns(
                                        sides.first() + step, sides.second() + step, sides.marker(), "")),
                        IntStream.range(
                                        0,
                                        sides.marker().namesWinner() && sides.first() < sides.second()
                                                ? header.size()
                                                : 0)
                                .mapToObj(c -> new TwinColumns(c, c + 1, sides.marker(), "")))
                .filter(pair -> Math.min(pair.first(), pair.second()) >= 0
                        && Math.max(pair.first(), pair.second()) < header.size())
                .filter(pair -> {
                    String key = header.key(Math.min(pair.first(), pair.second()));
                    return (Vocabulary.SCORE_STEM.matcher(key).matches() || key.matches("[gr]"))
                            && header.key(Math.max(pair.first(), pair.second())).matches(key + "1?")
                            && header.holdsNumbers(pair.first());
                });
    }

    /** Numbers that are neither grades nor codes, in a range that the header or the user gives. */
    private Optional<Result> shares(int column) {
        Matcher range =
                RANGE.matcher(options.levels().size() == 1 ? options.levels().get(0) : "");
        List<String> values = header.values(column).stream()
                .filter(text -> !Numbers.isMissing(text)
                        && !Coding.isTie(text)
                        && options.skipped().stream().noneMatch(text::equalsIgnoreCase))
                .toList();
        NumberStyle style = new NumberStyle(values, header.sheet(), options, false);
        BiFunction<Double, Double, Optional<Result>> between =
                (none, all) -> Optional.of(new Result.Shares(header, column, style, none, all, options.skipped()));
        if (range.matches() && Double.parseDouble(range.group(1)) != Double.parseDouble(range.group(2))) {
            return between.apply(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)));
        }
        double[] numbers = values.stream().mapToDouble(style::parse).toArray();
        DoubleSummaryStatistics span = Arrays.stream(numbers).summaryStatistics();
        Verdicts.Context context = context();
        double whole = !values.isEmpty() && values.stream().allMatch(text -> text.endsWith("%")) ? 100 : 1;
        if (!options.levels().isEmpty()
                || (whole == 1 && Arrays.stream(numbers).allMatch(number -> 2 * number == Math.rint(2 * number)))) {
            return Optional.empty();
        }
        if (span.getMin() >= 1
                && span.getMax() <= 2
                && context.sides().contains(new Marker("1", "2"))
                && context.direction() == 0) {
            return between.apply(2.0, 1.0);
        }
        boolean directed = context.direction() != 0
                && !(context.doubtful() && sides.marker().equals(Marker.FROM_ZERO));
        return span.getMin() >= 0 && span.getMax() <= whole && directed
                ? between.apply(context.direction() > 0 ? 0 : whole, context.direction() > 0 ? whole : 0)
                : Optional.empty();
    }

    private Result result() {
        if (roles.has(Role.OUTCOME)) {
            return shares(roles.get(Role.OUTCOME)).orElseGet(() -> new Result.Verdict(header, roles.get(Role.OUTCOME)));
        }
        if (roles.has(Role.FIRST_SCORE)) {
            int first = roles.get(Role.FIRST_SCORE);
            int second = roles.get(Role.SECOND_SCORE);
            return new Result.Scores(
                    header,
                    first,
                    second,
                    Counts.of(header, options, first, second).style(),
                    options.best()
                            .filter(best -> best != ReadOptions.Best.FIRST)
                            .map(ReadOptions.Best.LOW::equals)
                            .orElse(Vocabulary.PLACE.matcher(header.key(first)).matches()));
        }
        roles.find(Role.TIE_COUNT, Vocabulary.TIE);
        int[] columns = Stream.of(Role.FIRST_WINS, Role.SECOND_WINS, Role.TIE_COUNT)
                .mapToInt(roles::get)
                .toArray();
        return new Result.Wins(Counts.of(header, options, columns), columns[0], columns[1], columns[2]);
    }

    /**
     * Twin columns with such a stem, turned to match the sides. Under other markers, only first/second and 1/2 are
     * safe.
     */
    private Stream<TwinColumns> ofSides(Pattern stem) {
        List<TwinColumns> matching = twins.stream()
                .filter(pair -> stem.matcher(pair.stemKey()).matches())
                .toList();
        boolean natural = Marker.ALL.contains(sides.marker()) && sides.first() < sides.second();
        return Stream.of(
                        matching.stream()
                                .filter(pair -> pair.marker().equals(sides.marker())
                                        || (pair.marker().namesWinner()
                                                && sides.marker().namesWinner())),
                        matching.stream()
                                .map(TwinColumns::reversed)
                                .filter(pair -> pair.marker().equals(sides.marker())),
                        matching.stream()
                                .filter(pair -> natural
                                        && !sides.marker().namesWinner()
                                        && List.of("first", "1", "a")
                                                .contains(pair.marker().first())))
                .flatMap(stream -> stream);
    }

    /** Columns whose names fix which side they speak for, so that they hold only for sides in their natural order. */
    private Stream<TwinColumns> named(List<Marker> markers) {
        return markers.stream()
                .map(marker ->
                        new TwinColumns(header.withKey(marker.first()), header.withKey(marker.second()), marker, ""))
                .filter(pair -> pair.first() >= 0 && pair.second() >= 0 && Marker.ALL.contains(sides.marker()));
    }

    /** Headers such as is_A_selected and home_win. */
    private List<String> wonKeys(int column, String marker) {
        return Stream.of(marker, header.key(column))
                .flatMap(side -> WON.stream()
                        .flatMap(won -> Stream.of(
                                side + won,
                                "is" + side + won,
                                side + "is" + won,
                                won + side,
                                "chose" + side,
                                "prefer" + side,
                                "p" + side + won,
                                "prob" + side + won,
                                "prob" + side)))
                .toList();
    }
}
