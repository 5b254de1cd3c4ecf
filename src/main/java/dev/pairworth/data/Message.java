package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Words for the user, with the options that they recommend. Writing a remedy into a message records it, so the two
 * cannot disagree. A flag that is only mentioned is plain text.
 */
@Internal
public record Message(String text, List<Remedy> remedies) {
    public static final Message NONE = new Message("", List.of());

    public Message {
        remedies = remedies.stream().distinct().toList();
    }

    /** Joins texts, messages and remedies. A remedy is spelled as it would be typed. */
    public static Message of(Object... parts) {
        StringBuilder text = new StringBuilder();
        List<Remedy> remedies = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof Message message) {
                text.append(message.text);
                remedies.addAll(message.remedies);
            } else if (part instanceof Remedy remedy) {
                text.append(ReadFlags.typed(List.of(remedy)));
                remedies.add(remedy);
            } else {
                text.append((String) part);
            }
        }
        return new Message(text.toString(), remedies);
    }

    /** Lists texts, messages or remedies as "a, b or c". */
    public static Message or(List<?> items) {
        return listed(items, Words::or);
    }

    /** Lists texts, messages or remedies as "a, b and c". */
    public static Message and(List<?> items) {
        return listed(items, Words::and);
    }

    private static Message listed(List<?> items, Function<List<String>, String> joiner) {
        List<Message> all = items.stream().map(Message::of).toList();
        return new Message(
                joiner.apply(all.stream().map(Message::text).toList()),
                all.stream().flatMap(each -> each.remedies.stream()).toList());
    }

    /** The parts where a condition holds, and otherwise nothing. */
    public static Message when(boolean condition, Object... parts) {
        return condition ? of(parts) : NONE;
    }

    /** Records further remedies, which the text describes in other words than their flags. */
    public Message recommending(Remedy... more) {
        return new Message(
                text, Stream.concat(remedies.stream(), Stream.of(more)).toList());
    }
}
