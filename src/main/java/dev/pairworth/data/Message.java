package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words for the user, with the options that they recommend. Writing a remedy into a message records it, so the two
 * cannot disagree. A flag that is only mentioned is plain text.
 */
@Internal
public record Message(List<Message.Span> spans) {
    public static final Message NONE = new Message(List.of());

    /** A stretch of the text, with the remedies that it spells. */
    public record Span(String text, List<Remedy> remedies) {}

    /** Joins texts, messages and remedies. A remedy is spelled as it would be typed. */
    public static Message of(Object... parts) {
        return new Message(Stream.of(parts).flatMap(Message::spansOf).toList());
    }

    private static Stream<Span> spansOf(Object part) {
        if (part instanceof Message message) {
            return message.spans.stream();
        }
        return Stream.of(
                part instanceof Remedy remedy
                        ? new Span(ReadFlags.typed(List.of(remedy)), List.of(remedy))
                        : new Span((String) part, List.of()));
    }

    /** The parts where a condition holds, and otherwise nothing. */
    public static Message when(boolean condition, Object... parts) {
        return condition ? of(parts) : NONE;
    }

    /** Lists texts, messages or remedies as "a, b or c". */
    public static Message or(List<?> items) {
        return listed(items, " or ");
    }

    /** Lists texts, messages or remedies as "a, b and c". */
    public static Message and(List<?> items) {
        return listed(items, " and ");
    }

    private static Message listed(List<?> items, String beforeLast) {
        Message list = NONE;
        for (int k = 0; k < items.size(); k++) {
            list = of(list, k == 0 ? "" : k < items.size() - 1 ? ", " : beforeLast, items.get(k));
        }
        return list;
    }

    /** Records further remedies, which the text describes in other words than their flags. */
    public Message recommending(Remedy... more) {
        return of(this, new Message(List.of(new Span("", List.of(more)))));
    }

    public String text() {
        return spans.stream().map(Span::text).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return text();
    }

    public List<Remedy> remedies() {
        return spans.stream().flatMap(span -> span.remedies.stream()).distinct().toList();
    }

    /** The sentences before the first that recommends any of some remedies. */
    public Message before(Collection<Remedy> unwanted) {
        List<Span> head = new ArrayList<>();
        Message sentences = NONE;
        for (Span span : spans) {
            if (span.remedies.stream().anyMatch(unwanted::contains)) {
                return sentences;
            }
            int end = span.remedies.isEmpty() ? Words.endOfLastSentence(span.text) : 0;
            if (end > 0) {
                sentences = of(new Message(head), span.text.substring(0, end));
            }
            head.add(span);
        }
        return this;
    }
}
