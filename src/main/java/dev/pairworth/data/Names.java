package dev.pairworth.data;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.List;

/** Looks names up, and offers the nearest for one that is not there. */
public final class Names {
    private Names() {}

    /** The place of a name; {@code kind} says in the error what was looked for. */
    public static int indexOf(String name, List<String> names, String kind) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InputException(
                    "There is no " + kind + " " + Words.quote(name) + ". " + Spelling.suggest(name, names));
        }
        return index;
    }
}
