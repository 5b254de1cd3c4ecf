package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.json.Codec;
import dev.pairworth.json.JsonValue;
import dev.pairworth.text.Part;
import java.util.List;
import java.util.Optional;

/**
 * A table of results that belongs to one kind of node. A fit carries its rows into the JSON, the saved folder, the text
 * and the report, none of which knows what they are.
 *
 * @param <T> a row
 */
@Internal
public interface Extra<T> {
    /** Where in the report a section stands. */
    enum Place {
        /** Among the doubts about the ranking. */
        AFTER_CERTAINTY,
        /** Among what the model finds besides the ranking. */
        AFTER_HEAD_TO_HEAD
    }

    /** A section of the report. Several extras stand in the order of their anchors, in the text too. */
    record Section(String anchor, String title, Place place) {}

    /** The key of the rows in a fit's JSON. */
    String key();

    /** How one row is written and read. */
    Codec<T> codec();

    Section section();

    /** What the text and the report show. Without parts there is no section. */
    List<Part> parts(Fit fit, List<T> rows);

    /** A caveat that the report gives before it names the leader. */
    default Optional<String> proviso(Fit fit) {
        return Optional.empty();
    }

    /** A sentence for the opening of the report. */
    default Optional<String> verdict(Fit fit, List<T> rows) {
        return Optional.empty();
    }

    default Rows<T> with(List<T> rows) {
        return new Rows<>(this, rows);
    }

    /** Takes the rows from a fit's JSON. A fit that was saved before the extra existed has none. */
    default Rows<T> read(JsonValue fit) {
        return with(codec().list().orElse(List.of()).read(fit.get(key())));
    }

    /** What one fit found for an extra. Two are equal only if their extras are, so an extra is a record or an enum. */
    record Rows<T>(Extra<T> extra, List<T> rows) {
        public Rows {
            rows = List.copyOf(rows);
        }

        public Object json() {
            return extra.codec().list().write(rows);
        }

        public List<Part> parts(Fit fit) {
            return extra.parts(fit, rows);
        }

        public Optional<String> verdict(Fit fit) {
            return extra.verdict(fit, rows);
        }
    }
}
