package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a fit has to tell besides its numbers.
 *
 * @param notices decisions that were taken for the user
 * @param warnings reasons to be careful with the result
 */
public record Remarks(List<String> notices, List<String> warnings, boolean converged) {
    public static final Remarks NONE = new Remarks(List.of(), List.of(), true);

    public Remarks {
        notices = List.copyOf(notices);
        warnings = List.copyOf(warnings);
    }

    /** These remarks and the others, each once. */
    @Internal
    public Remarks plus(Remarks other) {
        return new Remarks(
                Stream.concat(notices.stream(), other.notices.stream())
                        .distinct()
                        .toList(),
                Stream.concat(warnings.stream(), other.warnings.stream())
                        .distinct()
                        .toList(),
                converged && other.converged);
    }

    /** With a name before each. */
    @Internal
    public Remarks about(String name) {
        return new Remarks(
                notices.stream().map(text -> name + ": " + text).toList(),
                warnings.stream().map(text -> name + ": " + text).toList(),
                converged);
    }
}
