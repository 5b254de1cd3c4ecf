package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Message;
import dev.pairworth.data.Remedy;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a fit has to tell besides its numbers.
 *
 * @param notices decisions that were taken for the user
 * @param warnings reasons to be careful with the result
 * @param converged whether the computation can be trusted
 * @param remedies the options that these recommend setting
 * @param advice those notices and warnings that recommend something. A saved fit keeps none, and they play no part in
 *     equality
 */
public record Remarks(
        List<String> notices,
        List<String> warnings,
        boolean converged,
        List<Remedy> remedies,
        @Internal List<Message> advice) {
    /** The remarks on a converged result of which there is nothing to tell. */
    public static final Remarks NONE = new Remarks(List.of(), List.of(), true);

    @Internal
    public Remarks {
        notices = List.copyOf(notices);
        warnings = List.copyOf(warnings);
        remedies = remedies.stream().distinct().toList();
        advice = List.copyOf(advice);
    }

    /** Remarks whose remedies belong to no one notice or warning. */
    public Remarks(List<String> notices, List<String> warnings, boolean converged, List<Remedy> remedies) {
        this(notices, warnings, converged, remedies, List.of());
    }

    /** Makes remarks that recommend no option. */
    public Remarks(List<String> notices, List<String> warnings, boolean converged) {
        this(notices, warnings, converged, List.of());
    }

    @Internal
    public static Remarks of(List<Message> notices, List<Message> warnings, boolean converged) {
        List<Message> advice = Stream.concat(warnings.stream(), notices.stream())
                .filter(message -> !message.remedies().isEmpty())
                .toList();
        return new Remarks(
                notices.stream().map(Message::text).toList(),
                warnings.stream().map(Message::text).toList(),
                converged,
                advice.stream().flatMap(message -> message.remedies().stream()).toList(),
                advice);
    }

    /** One notice, of the parts of a {@link Message}. */
    @Internal
    public static Remarks notice(Object... parts) {
        return of(List.of(Message.of(parts)), List.of(), true);
    }

    /** One warning, of the parts of a {@link Message}. */
    @Internal
    public static Remarks warning(Object... parts) {
        return of(List.of(), List.of(Message.of(parts)), true);
    }

    /** The options that one of the notices or warnings recommends. The reader's, and a loaded fit's, give none. */
    public List<Remedy> remediesOf(String remark) {
        return message(remark).remedies();
    }

    /** One of the notices or warnings, with its remedies. */
    @Internal
    public Message message(String remark) {
        return advice.stream()
                .filter(message -> message.text().equals(remark))
                .findFirst()
                .orElseGet(() -> Message.of(remark));
    }

    /** Keeps only the warnings that pass a test, with their remedies. */
    @Internal
    public Remarks warnings(Predicate<String> kept) {
        return of(List.of(), warnings.stream().filter(kept).map(this::message).toList(), converged);
    }

    /** These remarks and the others, each once. */
    @Internal
    public Remarks plus(Remarks other) {
        return new Remarks(
                union(notices, other.notices),
                union(warnings, other.warnings),
                converged && other.converged,
                union(remedies, other.remedies),
                union(advice, other.advice));
    }

    private static <T> List<T> union(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
    }

    /** These remarks with a name before each. */
    @Internal
    public Remarks about(String name) {
        return new Remarks(
                notices.stream().map(text -> name + ": " + text).toList(),
                warnings.stream().map(text -> name + ": " + text).toList(),
                converged,
                remedies,
                advice.stream().map(message -> Message.of(name + ": ", message)).toList());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Remarks same
                && notices.equals(same.notices)
                && warnings.equals(same.warnings)
                && converged == same.converged
                && remedies.equals(same.remedies);
    }

    @Override
    public int hashCode() {
        return Objects.hash(notices, warnings, converged, remedies);
    }

    @Override
    public String toString() {
        return "Remarks[notices=%s, warnings=%s, converged=%s, remedies=%s]"
                .formatted(notices, warnings, converged, remedies);
    }
}
