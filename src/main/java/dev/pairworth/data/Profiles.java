package dev.pairworth.data;

import dev.pairworth.text.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Alternatives that have no names, only attributes, as in a conjoint survey. Each is called after its slot in the set,
 * as "(profile 2)", so every form in which data are written or saved keeps the meaning.
 */
@Internal
public final class Profiles {
    /** "None of these", which may also stand among named objects. */
    public static final String NONE = "(none)";

    private static final String OPENING = "(profile ";

    private static final int FEW_LEVELS = 12;

    private Profiles() {}

    /** The name of the profile in a slot. */
    public static String in(String slot) {
        return isName(slot) ? slot : OPENING + slot + ")";
    }

    public static boolean isName(String name) {
        return name.equals(NONE) || (name.startsWith(OPENING) && name.endsWith(")"));
    }

    public static boolean areIn(Comparisons data) {
        return data.objects().stream().allMatch(Profiles::isName)
                && !attributes(data).isEmpty();
    }

    /** Refuses what is about objects, where there are none. The subject is as in "--by". */
    public static void requireObjects(Comparisons data, String subject) {
        if (areIn(data)) {
            throw new InputException(
                    subject + " is for named objects, and " + data.reading().source()
                            + " holds profiles, which have only attributes. If a column names real objects,"
                            + " read the file with that column as the alternative.");
        }
    }

    /**
     * An attribute's categories, with the base first; none for a number. Among a few values, "3+" makes all categories.
     */
    public static List<String> levels(Comparisons data, String attribute) {
        List<Column> sides = sides(data, attribute);
        List<String> levels = sides.stream()
                .flatMap(side -> side.levels().stream())
                .distinct()
                .sorted(Comparator.comparing(Texts::fold))
                .toList();
        return sides.stream().allMatch(side -> !(side.isMixed() && levels.size() <= FEW_LEVELS) && side.isNumeric())
                ? List.of()
                : levels;
    }

    /** An attribute's columns for the first and the second side of each row. */
    public static List<Column> sides(Comparisons data, String attribute) {
        return Stream.of(Runs.FIRST, Runs.SECOND)
                .map(side -> Objects.requireNonNull(data.covariates().get(side + attribute)))
                .toList();
    }

    public static List<String> attributes(Comparisons data) {
        return Runs.ofAlternatives(data.covariates().keySet());
    }
}
