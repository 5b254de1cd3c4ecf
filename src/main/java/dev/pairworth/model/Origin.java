package dev.pairworth.model;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Internal;
import java.util.Map;

/**
 * Where a model was written down, so that errors can point there.
 *
 * @param source a file's or a preset's name
 * @param lines the line of each part, by a path such as "worth", "worth/sd" or "predictor/taste"
 * @param saved whether it is that of a fit that has been made
 */
@Internal
public record Origin(String source, Map<String, Integer> lines, boolean saved) {
    public Origin {
        lines = Map.copyOf(lines);
    }

    public Origin(String source, Map<String, Integer> lines) {
        this(source, lines, false);
    }

    /** An error at the given part, or at the nearest part around it whose line is known. */
    public InputException error(String path, Object... parts) {
        String known = path;
        while (!lines.containsKey(known) && known.contains("/")) {
            known = known.substring(0, known.lastIndexOf('/'));
        }
        return InputException.at(source, lines.getOrDefault(known, 0), parts);
    }
}
