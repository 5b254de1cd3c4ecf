package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Where a row says how its comparison came out. */
interface Result {
    /** Takes one verdict of a row, and how many comparisons have it. */
    interface Sink {
        void accept(String verdict, double count);
    }

    void read(Line line, Sink sink);

    /** This result's part of the sentence on how the file was understood. */
    String describe();

    /** The first side's lead in a row, if scores give one. */
    default Optional<Function<Line, String>> margin() {
        return Optional.empty();
    }

    private static String difference(double first, double second) {
        return Double.isNaN(first + second)
                ? ""
                : BigDecimal.valueOf(first)
                        .subtract(BigDecimal.valueOf(second))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A column with the first side's lead. */
    record Lead(Header header, int column, NumberStyle style) implements Result {
        @Override
        public void read(Line line, Sink sink) {
            double lead = style.number(header, line, column);
            sink.accept(Double.isNaN(lead) ? "" : lead > 0 ? "first" : lead < 0 ? "second" : "tie", 1);
        }

        @Override
        public String describe() {
            return header.quoted(column) + " is the first side's lead";
        }
    }

    /** A column of verdicts. */
    record Verdict(Header header, int column) implements Result {
        @Override
        public void read(Line line, Sink sink) {
            sink.accept(line.text(column), 1);
        }

        @Override
        public String describe() {
            return "the verdict is in " + header.quoted(column);
        }

        @Override
        public Optional<Function<Line, String>> margin() {
            return !header.holdsOnly(column, text -> Coding.score(text).length > 0)
                            || header.values(column).stream()
                                    .allMatch(text ->
                                            Arrays.stream(Coding.score(text)).sum() <= 1)
                    ? Optional.empty()
                    : Optional.of(line -> {
                        double[] score = Coding.score(line.text(column));
                        return score.length == 0 ? "" : difference(score[0], score[1]);
                    });
        }
    }

    /**
     * A number that divides one comparison between the sides: none of it is the first side's at one end, and all at the
     * other.
     */
    record Shares(Header header, int column, NumberStyle style, double none, double all, List<String> skipped)
            implements Result {
        @Override
        public void read(Line line, Sink sink) {
            String text = line.text(column);
            double share = skipped.stream().anyMatch(text::equalsIgnoreCase)
                    ? Double.NaN
                    : Coding.isTie(text) ? 0.5 : (style.number(header, line, column) - none) / (all - none);
            if (share < 0 || share > 1) {
                throw header.sheet()
                        .error(
                                line.number(),
                                Words.quote(text) + " under " + header.quoted(column) + " is not between "
                                        + Words.exact(none) + " and " + Words.exact(all)
                                        + ". Correct it.")
                        .trying(Flag.SKIP.set(text));
            }
            if (Double.isNaN(share)) {
                sink.accept("", 1);
                return;
            }
            // The larger share comes first, since the account of the file shows that.
            sink.accept(share < 0.5 ? "second" : "first", Math.max(share, 1 - share));
            sink.accept(share < 0.5 ? "first" : "second", Math.min(share, 1 - share));
        }

        @Override
        public String describe() {
            return header.quoted(column) + " divides a win between them (" + Words.exact(all) + " = all for first, "
                    + Words.exact(none) + " = all for second)";
        }
    }

    /** A score for each side, or a place. */
    record Scores(Header header, int first, int second, NumberStyle style, boolean lowerWins) implements Result {
        @Override
        public void read(Line line, Sink sink) {
            double own = style.number(header, line, first);
            double other = style.number(header, line, second);
            if (Double.isNaN(own) != Double.isNaN(other)) {
                throw header.sheet()
                        .error(
                                line.number(),
                                "the score under " + header.quoted(Double.isNaN(own) ? first : second)
                                        + " is missing, but not the other."
                                        + " Add it, or empty both if the game was not played.");
            }
            sink.accept(
                    Double.isNaN(own)
                            ? Assembly.UNPLAYED
                            : own == other ? "tie" : (own < other) == lowerWins ? "first" : "second",
                    1);
        }

        @Override
        public String describe() {
            return (lowerWins ? "the lower of " : "the higher of ") + header.quoted(first) + " and "
                    + header.quoted(second) + " wins";
        }

        @Override
        public Optional<Function<Line, String>> margin() {
            return Optional.of(line -> difference(
                    style.number(header, line, lowerWins ? second : first),
                    style.number(header, line, lowerWins ? first : second)));
        }
    }

    /** Counts of wins for each side, and of ties if that column is not -1. */
    record Wins(Counts counts, int first, int second, int ties) implements Result {
        @Override
        public void read(Line line, Sink sink) {
            // A flaw in one count must stop the row before another is added.
            counts.at(line, second);
            counts.at(line, ties);
            boolean any = add(line, first, "first", sink);
            any |= add(line, second, "second", sink);
            any |= add(line, ties, "tie", sink);
            if (!any) {
                sink.accept("", 1);
            }
        }

        private boolean add(Line line, int column, String verdict, Sink sink) {
            double count = counts.at(line, column);
            if (!Double.isNaN(count)) {
                sink.accept(verdict, count);
            }
            return !Double.isNaN(count);
        }

        @Override
        public String describe() {
            Header header = counts.header();
            return header.quoted(first) + " and " + header.quoted(second) + " count their wins"
                    + (ties < 0 ? "" : ", and " + header.quoted(ties) + " the ties");
        }
    }

    /**
     * The first side won, unless another column says that it was a tie.
     *
     * @param flag a column of yes and no for ties, or -1
     * @param remark a column that may hold a word for a tie, or -1
     * @param scores the two columns of scores, if there are any
     */
    record Winner(
            Header header, TwinColumns sides, int flag, int remark, Optional<TwinColumns> scores, NumberStyle style)
            implements Result {
        @Override
        public void read(Line line, Sink sink) {
            if (line.text(sides.first()).isEmpty() || line.text(sides.second()).isEmpty()) {
                sink.accept("", 1);
                return;
            }
            boolean level = admitsTies()
                    && scores.filter(pair ->
                                    style.parse(line.text(pair.first())) == style.parse(line.text(pair.second())))
                            .isPresent();
            boolean tied = flag >= 0 ? isFlagged(line) : remark >= 0 ? Coding.isTie(line.text(remark)) : level;
            if (line.text(sides.first()).equalsIgnoreCase("tie")
                    || line.text(sides.first()).equalsIgnoreCase("draw")) {
                throw header.sheet()
                        .error(
                                line.number(),
                                "the winner is " + Words.quote(line.text(sides.first()))
                                        + ", so the row does not say who met."
                                        + " Name both sides, and mark ties in a column called 'tie'.");
            }
            sink.accept(tied ? "tie" : "first", 1);
        }

        @Override
        public Optional<Function<Line, String>> margin() {
            return scores.map(pair ->
                    line -> difference(style.parse(line.text(pair.first())), style.parse(line.text(pair.second()))));
        }

        /**
         * Beside "Winner", level "Wsets" and "Lsets" are a retirement. Scores that are headed as the sides are say
         * more.
         */
        private boolean admitsTies() {
            return header.key(sides.first()).endsWith("tie")
                    || header.key(sides.first()).endsWith("draw")
                    || scores.filter(pair -> pair.marker().equals(sides.marker())
                                    && !pair.stem().isEmpty())
                            .isPresent();
        }

        boolean hasTies() {
            return flag >= 0 || remark >= 0 || admitsTies();
        }

        private boolean isFlagged(Line line) {
            String text = line.text(flag);
            return !Numbers.isMissing(text)
                    && (Coding.isTie(text)
                            || Vocabulary.truth(text)
                                    .orElseThrow(() -> header.sheet()
                                            .error(
                                                    line.number(),
                                                    Words.quote(text) + " under " + header.quoted(flag)
                                                            + " does not say whether it was a tie. Use true or false.")
                                            .trying(Role.TIE_COUNT.set("none"))));
        }

        @Override
        public String describe() {
            int column = flag >= 0 ? flag : remark;
            return header.quoted(sides.first()) + " won"
                    + (column >= 0
                            ? " unless " + header.quoted(column) + " says it was a tie"
                            : admitsTies() && scores.isPresent() ? " unless the scores are level" : "");
        }
    }

    /** A verdict for each of several criteria. {@link RowCounter} takes them one by one. */
    record Criteria(Header header, List<Integer> columns) implements Result {
        @Override
        public void read(Line line, Sink sink) {
            columns.forEach(column -> sink.accept(line.text(column), 1));
        }

        @Override
        public String describe() {
            return "there is a verdict for each criterion, in "
                    + Words.and(columns.stream().map(header::quoted).toList());
        }
    }

    /** None, in the design of a simulation. */
    record Absent() implements Result {
        @Override
        public void read(Line line, Sink sink) {
            sink.accept("", 1);
        }

        @Override
        public String describe() {
            return "there are no outcomes";
        }
    }
}
