package dev.pairworth.io.layout;

import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Two columns whose headers differ only by a marker.
 *
 * @param stem what is left of the header without the marker, such as "team"
 */
record TwinColumns(int first, int second, Marker marker, String stem) {
    static List<TwinColumns> in(Header header) {
        List<TwinColumns> found = new ArrayList<>();
        for (int c = 0; c < header.size(); c++) {
            String key = header.key(c);
            Set<Integer> partners = new HashSet<>();
            for (Marker marker : Marker.ALL) {
                for (int at = key.indexOf(marker.first());
                        at >= 0 && key.length() < 100;
                        at = key.indexOf(marker.first(), at + 1)) {
                    int end = at + marker.first().length();
                    int twin = header.withKey(key.substring(0, at) + marker.second() + key.substring(end));
                    String stem = twin < 0 ? "" : without(header.name(c), at, end);
                    if (twin >= 0
                            && (!marker.equals(Marker.FROM_ZERO) || isOfSides(Texts.key(stem)))
                            && partners.add(twin)) {
                        found.add(new TwinColumns(c, twin, marker, stem));
                    }
                }
            }
        }
        return found;
    }

    private static boolean isOfSides(String stem) {
        return !stem.isEmpty()
                && (Vocabulary.NAME_STEM.matcher(stem).matches()
                        || Vocabulary.SCORE_STEM.matcher(stem).matches());
    }

    /** The column of a third side, or -1. */
    int third(Header header) {
        return marked(header, marker.third());
    }

    /** The column of a fourth side, as doubles have, or -1. */
    int fourth(Header header) {
        return marked(header, marker.third().map(Map.of("3", "4", "2", "3", "c", "d")::get));
    }

    private int marked(Header header, Optional<String> mark) {
        String key = header.key(first);
        return mark.stream()
                .flatMapToInt(word -> IntStream.range(0, key.length())
                        .filter(at -> key.startsWith(marker.first(), at)
                                && replaced(key, at, marker.second()).equals(header.key(second)))
                        .map(at -> header.withKey(replaced(key, at, word))))
                .findFirst()
                .orElse(-1);
    }

    private String replaced(String key, int at, String word) {
        return key.substring(0, at) + word + key.substring(at + marker.first().length());
    }

    String stemKey() {
        return Texts.key(stem);
    }

    TwinColumns reversed() {
        return new TwinColumns(second, first, marker.reversed(), stem);
    }

    /** A header less the stretch of its key between two places. */
    private static String without(String name, int from, int to) {
        int[] places = IntStream.range(0, name.length())
                .filter(i -> Character.isLetterOrDigit(name.charAt(i)))
                .toArray();
        String before = from == 0 ? "" : name.substring(0, places[from - 1] + 1);
        String after = to == places.length ? "" : name.substring(from == 0 ? places[to] : places[to - 1] + 1);
        return before + after;
    }
}
