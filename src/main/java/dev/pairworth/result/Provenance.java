package dev.pairworth.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What it takes to make a fit again.
 *
 * @param version the version of Pairworth that made it
 * @param settings the options, by the names of their flags; those left to their defaults may be absent
 */
public record Provenance(String version, long seed, Map<String, String> settings) {
    public Provenance {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }
}
