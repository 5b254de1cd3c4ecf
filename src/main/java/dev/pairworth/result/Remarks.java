package dev.pairworth.result;

import java.util.List;

/**
 * What a fit has to tell besides its numbers.
 *
 * @param notices decisions that were taken for the user
 * @param warnings reasons to be careful with the result
 */
public record Remarks(List<String> notices, List<String> warnings, boolean converged) {
    public Remarks {
        notices = List.copyOf(notices);
        warnings = List.copyOf(warnings);
    }
}
