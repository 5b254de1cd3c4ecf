package dev.pairworth.data;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Looks names up, and offers the nearest for one that is not there. Internal. */
@Internal
public final class Names {
    private Names() {}

    /** The place of a name; {@code kind} says in the error what was looked for. */
    public static int indexOf(String name, List<String> names, String kind) {
        int index = names.contains(name) ? names.indexOf(name) : names.indexOf(Texts.clean(name));
        if (index < 0) {
            throw new InputException(
                    "There is no " + kind + " " + Words.quote(name) + ". " + Spelling.suggest(name, names));
        }
        return index;
    }

    /** The column that is spelled so, or else the first that differs only in case and punctuation. */
    public static Optional<String> column(String name, Set<String> columns) {
        return Optional.of(name)
                .filter(columns::contains)
                .or(() -> columns.stream()
                        .filter(known -> Texts.key(known).equals(Texts.key(name)))
                        .findFirst());
    }
}
