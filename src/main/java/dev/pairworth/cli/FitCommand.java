package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code pairworth fit}. */
@Command(
        name = "fit",
        description = "Fits a model to a file of comparisons, and prints the ranking.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExample:", "  pairworth fit data/hockey.csv --out hockey-fit"})
final class FitCommand extends Analysis<Fit> {
    @Override
    Fit analyse(Comparisons data, @Nullable Model model, FitOptions options) {
        return model == null ? Pairworth.fit(data, options) : Pairworth.fit(data, model, options);
    }

    @Override
    Path save(Fit fit, Path folder, FitOptions options) {
        return Pairworth.save(fit, folder, options);
    }
}
