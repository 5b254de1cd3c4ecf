package dev.pairworth.io.layout;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads moments that are written as one long number: Unix time in seconds or in thousandths, millionths or billionths
 * of them, or 202403041530. The number's size tells the unit, except near 1970, where the column's first rows do.
 */
final class Stamps {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(\\.\\d+)?|-?\\d\\.\\d{1,20}[eE]\\+?[01]?\\d");
    private static final Pattern COMPACT =
            Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])([0-5]\\d){1,2}");
    private static final long DAY = 86_400;
    /** Smaller numbers may be dates such as 20240304. */
    private static final double LEAST_SECONDS = 1e8;
    /** The last Unix time in seconds, in the year 2286. Larger numbers count parts of a second. */
    private static final double MOST_SECONDS = 1e10;

    private final boolean compact;
    /** The parts of a second in the largest of the first values; 0 if none is a Unix time. */
    private final long usualUnit;

    private final boolean before1970;

    Stamps(List<String> sample) {
        List<String> numbers = sample.stream().filter(NUMBER.asMatchPredicate()).toList();
        compact = !numbers.isEmpty() && numbers.stream().allMatch(COMPACT.asMatchPredicate());
        usualUnit = numbers.stream()
                .mapToDouble(Double::parseDouble)
                .mapToLong(Stamps::unit)
                .max()
                .orElse(0);
        before1970 = numbers.stream().anyMatch(number -> number.length() > 8 && number.startsWith("-"));
    }

    /** The day in UTC, or the text as it is if it is no such number. */
    String day(String text) {
        boolean mayBeLong = text.length() > 8 && Character.isDigit(text.charAt(4)) && Character.isDigit(text.charAt(5));
        if ((usualUnit == 0 && !mayBeLong) || !NUMBER.matcher(text).matches()) {
            return text;
        }
        if (compact) {
            return COMPACT.matcher(text).matches() ? text.substring(0, 8) : text;
        }
        double value = Double.parseDouble(text);
        // Zero more often stands for an unknown time than for 1970.
        boolean midnight = usualUnit > 0 && value % (double) (DAY * usualUnit) == 0 && (value != 0 || before1970);
        long unit = midnight ? usualUnit : unit(value);
        return unit == 0
                ? text
                : LocalDate.ofEpochDay(new BigDecimal(text)
                                .divide(BigDecimal.valueOf(DAY * unit), 0, RoundingMode.FLOOR)
                                .longValue())
                        .toString();
    }

    private static long unit(double value) {
        for (long unit = 1; unit <= 1_000_000_000 && Math.abs(value) >= LEAST_SECONDS; unit *= 1000) {
            if (Math.abs(value) < MOST_SECONDS * (double) unit) {
                return unit;
            }
        }
        return 0;
    }
}
