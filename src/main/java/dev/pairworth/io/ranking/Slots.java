package dev.pairworth.io.ranking;

import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells labels that only count the places in a set, such as 1, 2, 3 or 'Option B', from the names of objects. */
final class Slots {
    private static final Pattern LABEL = Pattern.compile("(?:alt(?:ernative)?|opt(?:ion)?|profile|concept|card"
            + "|choice|slot|candidate|package|offer)?(\\d{1,4}|[a-z])");
    private static final Pattern HEADER =
            Pattern.compile("(alt(ernative)?|opt(ion)?|profile|concept|card|slot)(id|no|nr|num|number|index)?");
    private static final List<String> SIDES = Texts.words("left right middle centre center first second third");
    private static final List<String> NOTHING =
            Texts.words("none noneofthese neither nochoice nopurchase nobuy optout outside outsidegood");

    private Slots() {}

    /** Whether the labels count from 0, 1 or A without a gap, apart from one for "none of these". */
    static boolean areCounted(Collection<String> labels) {
        List<String> keys = labels.stream()
                .filter(label -> !isNothing(label))
                .map(Slots::key)
                .distinct()
                .toList();
        IntSummaryStatistics numbers = keys.stream().mapToInt(Slots::number).summaryStatistics();
        return keys.size() > 1
                && (SIDES.containsAll(keys)
                        || ((numbers.getMin() == 0 || numbers.getMin() == 1)
                                && numbers.getMax() - numbers.getMin() + 1 == keys.size()));
    }

    /** The label's count, with 1 for A; or -1. */
    static int number(String label) {
        Matcher parts = LABEL.matcher(key(label));
        if (!parts.matches() || Numbers.parse(label) % 1 > 0 || label.startsWith("-")) {
            return -1;
        }
        char first = parts.group(1).charAt(0);
        return Character.isDigit(first) ? Integer.parseInt(parts.group(1)) : first - 'a' + 1;
    }

    /** A data frame writes whole numbers as 1.0 once their column has a gap. */
    private static String key(String label) {
        return Texts.key(label.replaceFirst("(?<=\\d)\\.0+$", ""));
    }

    static boolean isNothing(String label) {
        return NOTHING.contains(Texts.key(label));
    }

    static boolean isHeader(String key) {
        return HEADER.matcher(key).matches();
    }
}
