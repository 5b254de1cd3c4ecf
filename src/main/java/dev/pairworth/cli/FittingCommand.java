package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Printable;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code fit} and {@code compare} share: their flags, reading, progress, and saving. */
abstract class FittingCommand<T extends Printable> extends Threaded {
    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description = Models.HELP + " Default: the one that suits the data.")
    @Nullable
    String modelName;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Saves the fit there, with report.html, for predict, check and next.")
    @Nullable
    Path folder;

    @Mixin
    DataFlags data = new DataFlags();

    @Mixin
    FitFlags flags = new FitFlags();

    @Option(
            names = "--classes",
            paramLabel = "N",
            description =
                    "Latent classes of judges, in place of the model's number. Alone, it implies --model classes.")
    @Nullable
    Integer classes;

    @Option(
            names = "--against",
            paramLabel = "NAME|FILE",
            description = "Tests this smaller model, nested in the fitted one, by pairwise likelihood.")
    @Nullable
    String against;

    abstract T analyse(Comparisons comparisons, @Nullable Model model, FitOptions options);

    /** Returns the report's path. */
    abstract Path save(T result, Path where, FitOptions options);

    @Override
    public Integer call() {
        if (folder != null) {
            Pairworth.requireSavable(folder);
        }
        Model model = classes != null
                ? Models.named(Objects.requireNonNullElse(modelName, "classes")).withClasses(classes)
                : modelName == null ? null : Models.named(modelName);
        Model smaller = against == null ? null : Models.named(against);
        FitOptions options = smaller == null ? flags.options() : flags.options().withTestAgainst(smaller);
        Comparisons comparisons =
                data.read(Stream.of(model, smaller).filter(Objects::nonNull).toList(), options, flags.categories);
        return Interrupts.deferring(() -> answer(comparisons, model, options));
    }

    private int answer(Comparisons comparisons, @Nullable Model model, FitOptions options) {
        T result;
        try {
            result = watched(options.withEarlyStop(Interrupts::received), own -> analyse(comparisons, model, own));
        } catch (CancellationException e) {
            tell("Interrupted before there were any draws or estimates, so nothing was printed or saved.");
            return Main.INTERRUPTED;
        }
        return folder == null
                ? print(result)
                : printAndSave(result, destination(folder, result), where -> keep(result, where));
    }

    /** The fit is in place before its report is drawn, which a user who will not wait for that should hear. */
    private Path keep(T result, Path where) {
        File file = where.resolve("fit.json").toFile();
        long before = file.lastModified();
        Interrupts.beforeEnding(() -> {
            if (file.lastModified() != before) {
                tell("The fit is saved in " + where + ". To draw its report, run 'pairworth report' on the folder.");
            }
        });
        return watched(own -> save(result, where, own));
    }

    /** Whoever stops a mistaken command must not lose the fit that it would have replaced. */
    private Path destination(Path asked, T result) {
        if (!Interrupts.received() || result.remarks().converged() || !Files.exists(asked.resolve("fit.json"))) {
            return asked;
        }
        Path whole = asked.toAbsolutePath().normalize();
        Path beside = whole.resolveSibling(whole.getFileName() + "-interrupted");
        remark("note: The earlier fit in " + asked + " is left as it was, and this one goes to " + beside + ".");
        return beside;
    }
}
