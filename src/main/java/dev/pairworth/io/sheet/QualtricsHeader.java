package dev.pairworth.io.sheet;

import dev.pairworth.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Qualtrics heads its exports with a row of ids, one of the questions' texts, and in CSV one of JSON. */
final class QualtricsHeader {
    private static final List<String> OWN = Texts.words("responseid startdate");

    private QualtricsHeader() {}

    /** Leaves one header, and returns the ids. A question goes by its text, after its id if several have that text. */
    static List<String> merge(List<Line> rows) {
        if (rows.size() < 2) {
            return List.of();
        }
        Line ids = rows.get(0);
        Line texts = rows.get(1);
        boolean imported =
                rows.size() > 2 && rows.get(2).raw(0).replace('\'', '"').startsWith("{\"ImportId\"");
        if (!imported
                && IntStream.range(0, ids.width())
                        .noneMatch(c -> OWN.contains(Texts.key(ids.raw(c)))
                                && !ids.raw(c).equals(texts.raw(c))
                                && Texts.key(ids.raw(c)).equals(Texts.key(texts.raw(c))))) {
            return List.of();
        }
        Map<String, Long> uses =
                texts.texts().stream().collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        List<String> names = IntStream.range(0, ids.width())
                .mapToObj(c -> {
                    String text = texts.text(c);
                    return text.isEmpty() || Texts.key(text).equals(Texts.key(ids.raw(c)))
                            ? ids.text(c)
                            : uses.getOrDefault(text, 0L) > 1 ? ids.text(c) + ": " + text : text;
                })
                .toList();
        rows.subList(0, imported ? 3 : 2).clear();
        rows.add(0, new Line(ids.number(), names));
        return ids.texts();
    }
}
