package dev.pairworth.cli;

import dev.pairworth.Pairworth;
import dev.pairworth.model.Model;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the model that a flag names. */
final class Models {
    static final String HELP = "A preset, such as tournament ('pairworth model' lists them), or a model file.";

    private Models() {}

    static Model named(String name) {
        if (Pairworth.presets().contains(name)) {
            return Pairworth.preset(name);
        }
        Path file = Path.of(name);
        boolean looksLikeFile = name.contains(".") || file.getParent() != null;
        return looksLikeFile || Files.exists(file) ? Pairworth.readModel(file) : Pairworth.preset(name);
    }
}
