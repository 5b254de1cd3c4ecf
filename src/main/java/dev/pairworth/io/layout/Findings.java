package dev.pairworth.io.layout;

import dev.pairworth.data.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a layout has to tell the user, and the comparisons that it left out before they reached the ledger. */
record Findings(List<String> notices, List<String> warnings, List<Remedy> remedies, Map<String, Double> skipped) {
    Findings() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    }

    void notice(String text, Remedy... offered) {
        notices.add(text);
        advise(text, offered);
    }

    void warn(String text, Remedy... offered) {
        warnings.add(text);
        advise(text, offered);
    }

    private void advise(String text, Remedy... offered) {
        Arrays.stream(offered)
                .filter(remedy -> remedy.isSpelledIn(text) && !remedies.contains(remedy))
                .forEach(remedies::add);
    }

    void skip(String reason, double count) {
        skipped.merge(reason, count, Double::sum);
    }
}
