package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Remedy;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a fit has to tell besides its numbers.
 *
 * @param notices decisions that were taken for the user
 * @param warnings reasons to be careful with the result
 * @param remedies the options that these recommend setting
 */
public record Remarks(List<String> notices, List<String> warnings, boolean converged, List<Remedy> remedies) {
    public static final Remarks NONE = new Remarks(List.of(), List.of(), true);

    public Remarks {
        notices = List.copyOf(notices);
        warnings = List.copyOf(warnings);
        remedies = remedies.stream().distinct().toList();
    }

    public Remarks(List<String> notices, List<String> warnings, boolean converged) {
        this(notices, warnings, converged, List.of());
    }

    /** Adds those of some remedies that a notice or a warning spells out, since that depends on the data. */
    @Internal
    public Remarks advising(List<Remedy> offered) {
        String said = String.join("\n", notices) + "\n" + String.join("\n", warnings);
        return new Remarks(
                notices,
                warnings,
                converged,
                Stream.concat(remedies.stream(), offered.stream().filter(remedy -> remedy.isSpelledIn(said)))
                        .toList());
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
                converged && other.converged,
                Stream.concat(remedies.stream(), other.remedies.stream()).toList());
    }

    /** With a name before each. */
    @Internal
    public Remarks about(String name) {
        return new Remarks(
                notices.stream().map(text -> name + ": " + text).toList(),
                warnings.stream().map(text -> name + ": " + text).toList(),
                converged,
                remedies);
    }
}
