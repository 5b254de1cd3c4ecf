package dev.pairworth.io.layout;

import dev.pairworth.data.Column;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.UnitSigns;
import dev.pairworth.text.Words;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One test of a column, as in season=2023. */
record Condition(int column, Operator operator, String value) {
    private static final Pattern FORM = Pattern.compile("(?s)(.+?)(!=|<=|>=|==?|<|>)(.*)");
    private static final Pattern PERIOD = Pattern.compile("\\d{4}(-\\d\\d){0,2}");

    enum Operator {
        EQUAL,
        UNEQUAL,
        LESS,
        AT_MOST,
        GREATER,
        AT_LEAST;

        static Operator of(String symbol) {
            return switch (symbol) {
                case "=", "==" -> EQUAL;
                case "!=" -> UNEQUAL;
                case "<" -> LESS;
                case "<=" -> AT_MOST;
                case ">" -> GREATER;
                case ">=" -> AT_LEAST;
                default -> throw new IllegalArgumentException(symbol);
            };
        }
    }

    static Condition parse(String text, Header header) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException("--where takes COLUMN=VALUE, or the same with !=, < or >, not " + Words.quote(text)
                    + ". Put quotes around one with < or >, which a shell would take for itself.");
        }
        return new Condition(
                header.named(Texts.clean(form.group(1)), "--where"),
                Operator.of(form.group(2)),
                Texts.clean(form.group(3)));
    }

    /**
     * The test of a cell's text. Dates compare with a year, a month or a day, numbers by their size, and other text by
     * its letters, in any case.
     */
    Predicate<String> on(Header header, ReadOptions options) {
        boolean ordered = operator != Operator.EQUAL && operator != Operator.UNEQUAL;
        if ((Dates.isSeason(value) || value.matches("\\d{4}")) && header.holdsOnly(column, Dates::isSeason)) {
            return text -> Dates.isSeason(text)
                    ? holds(text.substring(0, 4).compareTo(value.substring(0, 4)))
                    : operator == Operator.UNEQUAL;
        }
        Optional<UnaryOperator<String>> iso = PERIOD.matcher(value).matches() && !isSeasonAlone(value)
                ? Dates.ofSample(header, column, options)
                : Optional.empty();
        NumberStyle style = new NumberStyle(header.values(column), header.sheet(), options, false);
        double number = Column.parse(UnitSigns.strip(value));
        if (ordered && iso.isEmpty() && Double.isNaN(number)) {
            throw new InputException("--where compares " + header.quoted(column) + " with " + Words.quote(value)
                    + " by size. That takes a number, or for a column of"
                    + " dates one such as 2024, 2024-12 or 2024-12-31.");
        }
        return text -> {
            if (Numbers.isMissing(text) && (value.isEmpty() || !Numbers.isMissing(value))) {
                return !ordered && holds(value.isEmpty() ? 0 : 1);
            }
            if (iso.isPresent()) {
                String day = iso.get().apply(text);
                return holds(
                        day.substring(0, Math.min(day.length(), value.length())).compareTo(value));
            }
            double own = Double.isNaN(number) ? number : Column.parse(style.plain(text));
            if (ordered && Double.isNaN(own)) {
                throw new InputException(
                        "--where compares " + header.quoted(column) + " by size, but it holds " + Words.quote(text)
                                + (text.contains(",")
                                        ? ". Say what its comma is with --decimal point or --decimal comma."
                                        : ". Correct that, or use = or !=."));
            }
            // Long ids differ beyond a double's digits.
            return holds(
                    Double.isNaN(own) || (!ordered && text.length() > 15)
                            ? Texts.fold(text).compareTo(Texts.fold(value))
                            : Double.compare(own + 0.0, number + 0.0));
        };
    }

    /** 2011-12 is a month too, but 2019-20 is not. */
    private static boolean isSeasonAlone(String text) {
        return Dates.isSeason(text) && Integer.parseInt(text.substring(5)) > 12;
    }

    /** Whether the test passes, given the sign of a cell's comparison with the value. */
    private boolean holds(int order) {
        return switch (operator) {
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
        };
    }
}
