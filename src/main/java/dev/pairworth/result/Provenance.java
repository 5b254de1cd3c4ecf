package dev.pairworth.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What it takes to make a fit again.
 *
 * @param version the version of Pairworth that made it
 * @param settings the options, by the names of their flags; those left to their defaults may be absent
 * @param commit the git commit from which that Pairworth was built, followed by {@code -dirty} if tracked files had
 *     changed; empty if it was built without git, or is older than 0.3.0
 */
public record Provenance(String version, long seed, Map<String, String> settings, Optional<String> commit) {
    public Provenance {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** A provenance with no commit. */
    public Provenance(String version, long seed, Map<String, String> settings) {
        this(version, seed, settings, Optional.empty());
    }
}
