package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code pairworth fit}. */
@Command(
        name = "fit",
        description = "Fits a model to a file of comparisons, and prints the ranking.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExample:", "  pairworth fit data/hockey.csv --model tournament --json"})
final class FitCommand extends Analysis {
    @Override
    Output analyse(Comparisons data, @Nullable Model model, FitOptions options) {
        Fit fit = model == null ? Pairworth.fit(data, options) : Pairworth.fit(data, model, options);
        return new Output(json ? Pairworth.json(fit) : Pairworth.text(fit), fit.remarks());
    }
}
