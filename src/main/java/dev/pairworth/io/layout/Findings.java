package dev.pairworth.io.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a layout has to tell the user, and the comparisons that it left out before they reached the ledger. */
record Findings(List<String> notices, List<String> warnings, Map<String, Double> skipped) {
    Findings() {
        this(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    }

    void skip(String reason, double count) {
        skipped.merge(reason, count, Double::sum);
    }
}
