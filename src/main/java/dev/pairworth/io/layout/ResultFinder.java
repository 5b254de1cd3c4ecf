package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the columns that say how comparisons came out. */
record ResultFinder(Header header, Roles roles, Twins sides, List<Twins> twins, ReadOptions options) {
    private static final List<String> WON = Texts.words("won wins win selected chosen preferred better winner");

    /** Flags come first; then a verdict, scores, counts, and at last a column that may be a verdict. */
    Result find() {
        if (options.isMatchups()) {
            return new Result.Absent();
        }
        boolean flagged = roles.has(Role.OUTCOME)
                || roles.hasBoth(Role.FIRST_SCORE, Role.SECOND_SCORE)
                || roles.hasBoth(Role.FIRST_WINS, Role.SECOND_WINS);
        if (!flagged && sides.marker().namesWinner()) {
            roles.find(Role.TIE_COUNT, Vocabulary.TIE);
            int remark = header.find(
                    Vocabulary.VERDICT,
                    column -> roles.isFree(column)
                            && header.values(column).stream().anyMatch(Coding::isTie));
            Optional<Twins> scores = ofSides(Vocabulary.SCORE_STEM).findFirst();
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
        boolean found = flagged
                || roles.find(Role.OUTCOME, Vocabulary.VERDICT)
                || roles.find(
                        Role.FIRST_SCORE,
                        Role.SECOND_SCORE,
                        Stream.concat(ofSides(Vocabulary.SCORE_STEM), named(Vocabulary.SCORES)))
                || roles.find(
                        Role.FIRST_WINS,
                        Role.SECOND_WINS,
                        Stream.concat(ofSides(Vocabulary.WINS_STEM), named(Vocabulary.WINS)))
                || roles.find(
                        Role.OUTCOME, wonKeys(sides.first(), sides.marker().first()))
                || roles.find(
                        Role.OUTCOME, wonKeys(sides.second(), sides.marker().second()))
                || roles.find(Role.OUTCOME, Vocabulary.POSSIBLE_VERDICT);
        int lead = header.find(List.of(Vocabulary.MARGIN), roles::isFree);
        if (!found && lead >= 0) {
            return new Result.Lead(
                    header, lead, Counts.of(header, options, lead).style());
        }
        if (!found && !options.isDesign()) {
            throw header.error("the sides are " + header.quoted(sides.first()) + " and " + header.quoted(sides.second())
                            + ", but it is not clear which column says who won. Name it with --outcome, or use --first-score and --second-score,"
                            + " --first-wins and --second-wins, or --winner and --loser.")
                    .advising(
                            Role.OUTCOME.set(""),
                            Role.FIRST_SCORE.set(""),
                            Role.SECOND_SCORE.set(""),
                            Role.FIRST_WINS.set(""),
                            Role.SECOND_WINS.set(""),
                            Role.WINNER.set(""),
                            Role.LOSER.set(""));
        }
        return found ? result() : new Result.Absent();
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
        String key = header.key(roles.get(Role.OUTCOME));
        boolean forSecond = wonKeys(sides.second(), marker.second()).contains(key);
        return new Verdicts.Context(words, forSecond ? -1 : Vocabulary.NAMES_A_SIDE.contains(key) ? 0 : 1);
    }

    private Result result() {
        if (roles.has(Role.OUTCOME)) {
            return new Result.Verdict(header, roles.get(Role.OUTCOME));
        }
        if (roles.has(Role.FIRST_SCORE)) {
            int first = roles.get(Role.FIRST_SCORE);
            int second = roles.get(Role.SECOND_SCORE);
            return new Result.Scores(
                    header,
                    first,
                    second,
                    Counts.of(header, options, first, second).style());
        }
        roles.find(Role.TIE_COUNT, Vocabulary.TIE);
        int[] columns = Stream.of(Role.FIRST_WINS, Role.SECOND_WINS, Role.TIE_COUNT)
                .mapToInt(roles::get)
                .toArray();
        return new Result.Wins(Counts.of(header, options, columns), columns[0], columns[1], columns[2]);
    }

    /** Twins with such a stem, turned to match the sides. Under other markers, only first/second and 1/2 are safe. */
    private Stream<Twins> ofSides(Pattern stem) {
        List<Twins> matching = twins.stream()
                .filter(pair -> stem.matcher(pair.stemKey()).matches())
                .toList();
        boolean natural = Marker.ALL.contains(sides.marker()) && sides.first() < sides.second();
        return Stream.of(
                        matching.stream().filter(pair -> pair.marker().equals(sides.marker())),
                        matching.stream()
                                .map(Twins::reversed)
                                .filter(pair -> pair.marker().equals(sides.marker())),
                        matching.stream()
                                .filter(pair -> natural
                                        && !sides.marker().namesWinner()
                                        && List.of("first", "1", "a")
                                                .contains(pair.marker().first())))
                .flatMap(stream -> stream);
    }

    /** Columns whose names fix which side they speak for, so that they hold only for sides in their natural order. */
    private Stream<Twins> named(List<Marker> markers) {
        return markers.stream()
                .map(marker -> new Twins(header.withKey(marker.first()), header.withKey(marker.second()), marker, ""))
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
                                "prefer" + side)))
                .toList();
    }
}
