package dev.pairworth.analysis;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.StorageException;
import dev.pairworth.design.Design;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.fitting.Completion;
import dev.pairworth.fitting.Settings;
import dev.pairworth.fitting.WarmStart;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.saved.SavedFit;
import dev.pairworth.store.EarlierFit;
import dev.pairworth.store.StateLayout;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** A folder for a fit and its report. Drawing the report can be cancelled, and writing the files cannot. */
public record FitFolder(Path path, Settings options) {
    private static final int MOST_JUDGE_WORTHS = 1_000_000;

    public Path save(Fit fit, Optional<Fit> frequentist) {
        SavedFit saved = new SavedFit(path);
        saved.requireWritable();
        StateLayout layout = BoundDesigns.of(fit).layout();
        String report;
        Optional<String> judgeWorths;
        try {
            judgeWorths = Optional.of(fit)
                    .filter(FitFolder::savesJudgeWorths)
                    .map(any -> BoundFit.use(fit, options, BoundFit::judgeWorths));
            report = BoundFit.use(fit, options, bound -> bound.report(frequentist));
        } catch (OutOfMemoryError e) {
            String remedy = "there was not enough memory for its report. To draw that, " + Words.MORE_MEMORY
                    + ", and run 'pairworth report' on the folder.";
            saved.write(
                    fit,
                    frequentist,
                    layout,
                    "<!DOCTYPE html>\n<title>No report yet</title>\n<p>The fit is saved, but " + remedy + "</p>\n");
            throw new StorageException("The fit is saved in " + path + ", but " + remedy, e);
        }
        return saved.write(fit, frequentist, layout, judgeWorths, report);
    }

    /** Surveys of rankings and choices are often run for these. */
    private static boolean savesJudgeWorths(Fit fit) {
        Comparisons data = fit.setup().data();
        return data.hasRankings()
                && fit.method() == Method.BAYES
                && BoundDesigns.of(fit).hasJudgeEffects()
                && (long) data.judges().size() * data.objects().size() <= MOST_JUDGE_WORTHS;
    }

    public Fit load() {
        return read(new SavedFit(path)).get(0);
    }

    public EarlierFit start() {
        return new SavedFit(path).readStart().orElseGet(() -> WarmStart.earlier(load(), path.toString()));
    }

    public Path redraw() {
        SavedFit saved = new SavedFit(path);
        List<Fit> fits = read(saved);
        return saved.writeReport(BoundFit.use(
                fits.get(0),
                options,
                bound -> bound.report(fits.stream().skip(1).findFirst())));
    }

    private static List<Fit> read(SavedFit saved) {
        AtomicReference<Design> design = new AtomicReference<>();
        List<Fit> fits = saved.read((model, data) ->
                design.updateAndGet(none -> Designs.of(model, data)).layout());
        fits.forEach(fit -> BoundDesigns.keep(fit.states(), Objects.requireNonNull(design.get())));
        return fits.stream().map(Completion::of).toList();
    }
}
