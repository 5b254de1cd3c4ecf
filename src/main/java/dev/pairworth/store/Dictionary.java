package dev.pairworth.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct texts in order of appearance, and remembers the line on which each came first. */
public final class Dictionary {
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private long[] lines = new long[16];

    public int code(String text, long line) {
        Integer known = codes.get(text);
        if (known != null) {
            return known;
        }
        int code = texts.size();
        if (code == lines.length) {
            lines = Arrays.copyOf(lines, 2 * code);
        }
        lines[code] = line;
        codes.put(text, code);
        texts.add(text);
        return code;
    }

    public List<String> texts() {
        return texts;
    }

    public long line(int code) {
        return lines[code];
    }

    /** Renumbers codes so that they index the sorted texts, which are returned. */
    public List<String> sort(int[]... columns) {
        List<String> sorted = texts.stream().sorted().toList();
        int[] place = texts.stream()
                .mapToInt(text -> Collections.binarySearch(sorted, text))
                .toArray();
        for (int[] column : columns) {
            Arrays.setAll(column, row -> place[column[row]]);
        }
        return sorted;
    }
}
