package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Checks other columns against two of scores, in the first rows. */
record ScoreCheck(Header header, Twins scores, ReadOptions options) {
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

    boolean differsFrom(Twins other) {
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
    Optional<String> ofVerdicts(ToIntFunction<Line> outcome, int column) {
        ToDoubleFunction<Line> lead = lead(scores);
        List<Line> wrong = header.sample().stream()
                .filter(line -> lead.applyAsDouble(line) * outcome.applyAsInt(line) < 0)
                .toList();
        return wrong.stream()
                .findFirst()
                .map(
                        line -> place(line, wrong) + header.quoted(column)
                                + " gives the win to the side with the lower of " + names()
                                + ". The verdict was followed; to follow the scores, name them with --first-score and --second-score.");
    }

    private String place(Line line, List<Line> all) {
        return header.sheet().source() + ", line " + line.number()
                + (all.size() > 1
                        ? " and " + Words.number(all.size() - 1) + " more of the first "
                                + Words.count(header.sample().size(), "row")
                        : "")
                + ": ";
    }

    private String names() {
        return header.quoted(scores.first()) + " and " + header.quoted(scores.second());
    }

    private ToDoubleFunction<Line> lead(Twins pair) {
        NumberStyle style =
                Counts.of(header, options, pair.first(), pair.second()).style();
        return line -> style.parse(line.text(pair.first())) - style.parse(line.text(pair.second()));
    }
}
