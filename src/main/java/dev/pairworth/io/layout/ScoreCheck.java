package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Checks other columns against two of scores, in the first rows. */
record ScoreCheck(Header header, TwinColumns scores, ReadOptions options) {
    /** Numbers that go against the winner in more of the rows than this are no scores. */
    private static final double UNRELATED_SHARE = 0.2;

    /** Whether a column holds the scores' difference, from either side, and more than who won. */
    boolean isDifference(int column) {
        ToDoubleFunction<Line> lead = lead(scores);
        List<Line> played = header.sample().stream()
                .filter(line -> !Double.isNaN(lead.applyAsDouble(line)))
                .toList();
        return played.stream().anyMatch(line -> Math.abs(lead.applyAsDouble(line)) > 1)
                && played.stream()
                                .filter(line -> Math.abs(Math.abs(Coding.number(line.text(column)))
                                                - Math.abs(lead.applyAsDouble(line)))
                                        < 1e-9)
                                .count()
                        >= 0.9 * played.size();
    }

    /** Whether these can be a winner's and a loser's scores, as points in a world ranking cannot. */
    boolean agreeWithWinners() {
        ToDoubleFunction<Line> lead = lead(scores);
        long lower = header.sample().stream()
                .filter(line -> lead.applyAsDouble(line) < 0)
                .count();
        long higher = header.sample().stream()
                .filter(line -> lead.applyAsDouble(line) > 0)
                .count();
        return Math.min(lower, higher) <= UNRELATED_SHARE * header.sample().size();
    }

    /** Notices of winners whose scores are missing or level. */
    List<Message> ofWinners(TwinColumns sides, boolean hasTies) {
        ToDoubleFunction<Line> lead = lead(scores);
        List<Line> named = header.sample().stream()
                .filter(line -> !line.text(sides.first()).isEmpty()
                        && !line.text(sides.first()).equals(header.name(sides.first())))
                .toList();
        List<Line> blank = named.stream()
                .filter(line -> Numbers.isMissing(line.text(scores.first())))
                .toList();
        List<Line> level = named.stream()
                .filter(line -> !hasTies && lead.applyAsDouble(line) == 0)
                .toList();
        String column =
                header.isUnique(scores.first()) ? header.name(scores.first()) : Integer.toString(scores.first() + 1);
        List<Message> notices = new ArrayList<>();
        if (!blank.isEmpty()
                && blank.size() < named.size()
                && options.conditions().isEmpty()) {
            notices.add(Message.of(
                    place(blank.get(0), blank) + "a winner is named without a score, and that counts as a win."
                            + " If such games were not played, add ",
                    Flag.WHERE.any(),
                    " " + Words.quote(column + "!=") + "."));
        }
        if (!level.isEmpty()) {
            notices.add(Message.of(place(level.get(0), level) + names() + " are level, and the winner was followed."
                    + " If those are ties, mark them in a column called 'tie'."));
        }
        return notices;
    }

    boolean differsFrom(TwinColumns other) {
        ToDoubleFunction<Line> one = lead(scores);
        ToDoubleFunction<Line> two = lead(other);
        return header.sample().stream()
                .anyMatch(line ->
                        Math.abs(Math.signum(one.applyAsDouble(line)) - Math.signum(two.applyAsDouble(line))) > 0);
    }

    /** A warning if a margin's size is not the scores' difference. */
    Optional<String> ofMargin(int column) {
        ToDoubleFunction<Line> lead = lead(scores);
        NumberStyle style = Counts.of(header, options, column).style();
        List<Line> wrong = header.sample().stream()
                .filter(line ->
                        Math.abs(Math.abs(style.parse(line.text(column))) - Math.abs(lead.applyAsDouble(line))) > 1e-6)
                .toList();
        return wrong.stream()
                .findFirst()
                .map(line -> place(line, wrong) + header.quoted(column) + " is not the difference of " + names()
                        + ". A model of margins takes " + header.quoted(column) + ".");
    }

    /** A warning if the side with the lower score won. Level scores may have been settled some other way. */
    Optional<Message> ofVerdicts(ToIntFunction<Line> outcome, int column) {
        ToDoubleFunction<Line> lead = lead(scores);
        List<Line> wrong = header.sample().stream()
                .filter(line -> lead.applyAsDouble(line) * outcome.applyAsInt(line) < 0)
                .toList();
        double share = (double) wrong.size() / header.sample().size();
        boolean unrelated = wrong.size() >= 10
                && Math.min(share, 1 - share) > UNRELATED_SHARE
                && scores.stemKey().matches("pts|points");
        return wrong.stream()
                .filter(line -> !unrelated)
                .findFirst()
                .map(line -> Message.of(
                        place(line, wrong) + header.quoted(column)
                                + " gives the win to the side with the lower of " + names()
                                + ". The verdict was followed; to follow the scores, name them with ",
                        Role.FIRST_SCORE.set(""),
                        " and ",
                        Role.SECOND_SCORE.set(""),
                        "."));
    }

    private String place(Line line, List<Line> all) {
        return header.sheet().place(line.number())
                + (all.size() > 1
                        ? " and " + Words.number(all.size() - 1) + " more of the first "
                                + Words.count(header.sample().size(), "row")
                        : "")
                + ": ";
    }

    private String names() {
        return header.quoted(scores.first()) + " and " + header.quoted(scores.second());
    }

    private ToDoubleFunction<Line> lead(TwinColumns pair) {
        NumberStyle style =
                Counts.of(header, options, pair.first(), pair.second()).style();
        return line -> style.parse(line.text(pair.first())) - style.parse(line.text(pair.second()));
    }
}
