package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code pairworth compare}. */
@Command(
        name = "compare",
        description = "Sets the posterior beside a frequentist fit: by --method,"
                + " or else by pairwise likelihood for random effects and ML without.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExample:", "  pairworth compare data/universities.csv --scale correlation"})
final class CompareCommand extends FittingCommand<Agreement> {
    @Override
    Agreement analyse(Comparisons data, @Nullable Model model, FitOptions options) {
        return model == null ? Pairworth.compare(data, options) : Pairworth.compare(data, model, options);
    }

    @Override
    Path save(Agreement agreement, Path folder, FitOptions options) {
        return Pairworth.save(agreement, folder, options);
    }
}
