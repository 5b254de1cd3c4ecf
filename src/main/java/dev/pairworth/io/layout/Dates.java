package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a column of dates. Whether days or months come first is settled by all of its dates together. */
public final class Dates {
    private static final List<String> MONTHS =
            Texts.words("january february march april may june july august september october november december");
    private static final Pattern TIME =
            Pattern.compile("(?i)(?<=\\d)(?:T|,? (?:at )?)\\d{1,2}:\\d{2}(?::\\d{2}(?:[.,]\\d+)?)?(?:"
                    + " ?[ap]m)?(?: ?(?:Z|[A-Z]{3,4}|[-+]\\d{2}:?\\d{0,2}))?");
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,? ");
    private static final Pattern PART = Pattern.compile("(?i)(\\d{1,9})(?:st|nd|rd|th)?|([a-z]+)");
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    /** Years of two digits are read as POSIX reads them: 69 is 1969, and 68 is 2068. */
    private static final int PIVOT = 69;

    private final Header header;
    private final int column;
    private final ReadOptions options;
    private final Stamps stamps;
    /** The first line of each distinct day. */
    private final Map<String, Long> lines = new LinkedHashMap<>();

    private ReadOptions.DateOrder order = ReadOptions.DateOrder.DMY;

    private boolean ambiguous;
    private boolean seasons;

    /** What puts a column's dates in ISO form, if its first rows hold dates that are more than numbers. */
    static Optional<UnaryOperator<String>> ofSample(Header header, int column, ReadOptions options) {
        Dates dates = new Dates(header, column, options);
        header.sample().forEach(dates::note);
        Optional<InputException> flaw = dates.settle();
        if (dates.ambiguous) {
            throw flaw.orElseThrow();
        }
        boolean numbers = header.holdsNumbers(column) && !Vocabulary.DATE.contains(header.key(column));
        return flaw.isPresent() || numbers || dates.lines.isEmpty()
                ? Optional.empty()
                : Optional.of(text -> dates.iso().apply(dates.withoutTime(text)));
    }

    public Dates(Header header, int column, ReadOptions options) {
        this.header = header;
        this.column = column;
        this.options = options;
        stamps = new Stamps(header.values(column));
    }

    /** Notes a row's date, and returns it without the time of day. */
    public String note(Line line) {
        String day = withoutTime(line.text(column));
        // Past any real number of days, the column is not one of dates, and what is noted will show that.
        if (lines.size() < 200_000 && !lines.containsKey(day) && !Numbers.isMissing(day)) {
            lines.put(day, line.number());
        }
        return day;
    }

    /**
     * Settles the order of day and month. Returns the error for the first value that is no date, or may be either of
     * two.
     */
    public Optional<InputException> settle() {
        // 2010-11 alone is a month.
        seasons = lines.keySet().stream().allMatch(Dates::isSeason)
                && lines.keySet().stream().anyMatch(day -> parse(day, order).isEmpty());
        if (seasons) {
            return Optional.empty();
        }
        List<ReadOptions.DateOrder> orders =
                options.dateOrder().map(List::of).orElse(List.of(ReadOptions.DateOrder.DMY, ReadOptions.DateOrder.MDY));
        Map<ReadOptions.DateOrder, Long> readable = new EnumMap<>(ReadOptions.DateOrder.class);
        orders.forEach(each -> readable.put(
                each,
                lines.keySet().stream()
                        .filter(day -> parse(day, each).isPresent())
                        .count()));
        order = Collections.max(orders, Comparator.comparing(readable::get));
        boolean undecided = orders.size() > 1 && Set.copyOf(readable.values()).size() == 1;
        for (Map.Entry<String, Long> day : lines.entrySet()) {
            if (parse(day.getKey(), order).isEmpty()) {
                return Optional.of(header.sheet()
                        .error(
                                day.getValue(),
                                Words.quote(day.getKey()) + " under " + header.quoted(column)
                                        + " is not a date like the others."
                                        + " Write it as 2024-12-31, or ignore the column with ",
                                Role.DATE.set("none"),
                                "."));
            }
        }
        for (Map.Entry<String, Long> day : lines.entrySet()) {
            if (undecided && !parse(day.getKey(), orders.get(0)).equals(parse(day.getKey(), orders.get(1)))) {
                ambiguous = true;
                return Optional.of(header.sheet()
                        .error(
                                day.getValue(),
                                "the date " + Words.quote(day.getKey()) + " may have the day or the month first,"
                                        + " and no other date in the column tells. Add ",
                                Flag.DATE_ORDER.set("dmy"),
                                " or ",
                                Flag.DATE_ORDER.set("mdy"),
                                ", or ignore the dates with ",
                                Role.DATE.set("none"),
                                "."));
            }
        }
        return Optional.empty();
    }

    /** Once the order is settled: puts a noted date in ISO form, and leaves any other text as it is. */
    public UnaryOperator<String> iso() {
        ReadOptions.DateOrder settled = order;
        return ambiguous
                ? UnaryOperator.identity()
                : day -> seasons
                        ? day.substring(0, 4) + "-01-01"
                        : parse(day, settled).map(LocalDate::toString).orElse(day);
    }

    /** Whether a text is a season such as 2019-20, which stands for its first year. */
    static boolean isSeason(String text) {
        return text.matches("\\d{4}[-/–]\\d{2}(\\d{2})?")
                && (Integer.parseInt(text.substring(0, 4)) + 1) % 100
                        == Integer.parseInt(text.substring(text.length() - 2));
    }

    private String withoutTime(String text) {
        if (header.sheet().countsFrom1904() && text.matches("\\d{5}(\\.\\d+)?")) {
            return LocalDate.of(1904, 1, 1)
                    .plusDays(Long.parseLong(text.substring(0, 5)))
                    .toString();
        }
        if (text.length() > 11
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && (text.charAt(10) == 'T' || text.charAt(10) == ' ')) {
            return text.substring(0, 10);
        }
        return text.indexOf(':') < 0 ? stamps.day(text) : TIME.matcher(text).replaceFirst("");
    }

    private static Optional<LocalDate> parse(String text, ReadOptions.DateOrder order) {
        if (ISO.matcher(text).matches()) {
            return date(text.substring(0, 4), text.substring(5, 7), text.substring(8));
        }
        if (text.matches("\\d{5}(\\.\\d+)?")) {
            return Optional.of(SPREADSHEET_EPOCH.plusDays(Long.parseLong(text.substring(0, 5))));
        }
        String spaced = WEEKDAY.matcher(text).replaceFirst("").replaceFirst("^(\\d{4})(\\d{2})(\\d{2})$", "$1-$2-$3");
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher part = PART.matcher(spaced); part.find(); ) {
            if (part.group(1) != null) {
                numbers.add(part.group(1));
                continue;
            }
            String word = part.group(2).toLowerCase(Locale.ROOT);
            month = 1
                    + IntStream.range(0, 12)
                            .filter(m -> word.length() >= 3 && MONTHS.get(m).startsWith(word))
                            .findFirst()
                            .orElse(-1);
            if (month == 0) {
                return Optional.empty();
            }
        }
        boolean yearFirst = !numbers.isEmpty() && (numbers.get(0).length() == 4 || order == ReadOptions.DateOrder.YMD);
        if (month > 0 && !numbers.isEmpty()) {
            numbers.add(1, Integer.toString(month));
        }
        while (yearFirst && numbers.size() < 3) {
            numbers.add("1"); // a year or a month stands for its first day
        }
        if (numbers.size() != 3) {
            return Optional.empty();
        }
        if (yearFirst) {
            return date(numbers.get(0), numbers.get(1), numbers.get(2));
        }
        boolean monthFirst = month == 0 && order == ReadOptions.DateOrder.MDY;
        return date(numbers.get(2), numbers.get(monthFirst ? 0 : 1), numbers.get(monthFirst ? 1 : 0));
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        int number = Integer.parseInt(year);
        try {
            int full = year.length() == 2 ? number + (number < PIVOT ? 2000 : 1900) : number;
            return Optional.of(LocalDate.of(full, Integer.parseInt(month), Integer.parseInt(day)))
                    .filter(date -> year.length() == 2 || year.length() == 4);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
