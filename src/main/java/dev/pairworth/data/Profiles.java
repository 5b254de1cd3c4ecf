package dev.pairworth.data;

import java.util.List;

/**
 * Alternatives that have no names, only attributes, as in a conjoint survey. Each is called after its slot in the set,
 * as "(profile 2)", so every form in which data are written or saved keeps the meaning.
 */
@Internal
public final class Profiles {
    /** "None of these", which may also stand among named objects. */
    public static final String NONE = "(none)";

    private static final String OPENING = "(profile ";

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

    public static List<String> attributes(Comparisons data) {
        return Runs.ofAlternatives(data.covariates().keySet());
    }
}
