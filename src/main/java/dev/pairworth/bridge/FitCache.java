package dev.pairworth.bridge;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The fits that were last used, by the checksums of their files, so that a prediction need not load its fit. */
final class FitCache {
    private static final int MOST = 4;

    private final Map<String, SoftReference<Fit>> fits = new LinkedHashMap<>(MOST, 1, true);

    synchronized Fit load(Path folder) {
        Fit fit = key(folder).map(fits::get).map(SoftReference::get).orElseGet(() -> Pairworth.load(folder));
        keep(folder, fit);
        return fit;
    }

    synchronized void keep(Path folder, Fit fit) {
        key(folder).ifPresent(key -> fits.put(key, new SoftReference<>(fit)));
        if (fits.size() > MOST) {
            fits.remove(fits.keySet().iterator().next());
        }
    }

    /** Empty for a folder that is no fit, of which loading gives the cause. */
    private static Optional<String> key(Path folder) {
        try {
            return Optional.of(Files.readString(folder.resolve("checksums.txt")));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
