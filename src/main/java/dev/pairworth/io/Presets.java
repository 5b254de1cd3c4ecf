package dev.pairworth.io;

import dev.pairworth.data.Names;
import dev.pairworth.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The built-in models, which are files in the jar. */
public final class Presets {
    public static final List<String> NAMES =
            List.of("bradley-terry", "thurstone", "tournament", "thurstonian", "judged-tournament");

    private Presets() {}

    public static Model load(String name) {
        return ModelReader.parse(text(name), name);
    }

    public static String text(String name) {
        String resource = "/dev/pairworth/models/" + NAMES.get(Names.indexOf(name, NAMES, "preset")) + ".yaml";
        try (InputStream in = Objects.requireNonNull(Presets.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
