package dev.pairworth.analysis;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.StorageException;
import dev.pairworth.design.Design;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.fitting.Completion;
import dev.pairworth.fitting.Settings;
import dev.pairworth.fitting.WarmStart;
import dev.pairworth.node.Designs;
import dev.pairworth.node.NodeKinds;
import dev.pairworth.predict.JudgeWorths;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.saved.SavedFit;
import dev.pairworth.store.EarlierFit;
import dev.pairworth.text.Causes;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A folder for a fit and its report. The fit is written first, which cannot be cancelled; nothing that befalls the
 * report can then cost it.
 */
public record FitFolder(Path path, Settings options) {
    private static final int MOST_JUDGE_WORTHS = 1_000_000;

    /** Votes on pairs often come from a crowd, in which each judge says too little to be worth the wait. */
    private static final int MOST_JUDGE_WORTHS_OF_PAIRS = 100_000;

    private static final String NO_REPORT = """
            <!DOCTYPE html>
            <title>No report yet</title>
            <p>The fit is saved, but its report has not been drawn. Run 'pairworth report' on this folder.</p>
            """;

    public Path save(Fit fit, Optional<Fit> frequentist) {
        if (options.cancelled != null && options.cancelled.getAsBoolean()) {
            throw new CancellationException("The work was cancelled.");
        }
        SavedFit saved = write(fit, frequentist);
        String but = "The fit is saved in " + path + ", but ";
        String redraw = "run 'pairworth report' on the folder.";
        try {
            return draw(saved, fit, frequentist);
        } catch (StorageException e) {
            throw e;
        } catch (CancellationException e) {
            throw new CancellationException(but + "its report was cancelled. To draw that, " + redraw);
        } catch (OutOfMemoryError e) {
            throw new StorageException(
                    but + "there was not enough memory for its report. To draw that, " + Words.MORE_MEMORY + ", and "
                            + redraw,
                    e);
        } catch (RuntimeException | Error e) {
            throw new StorageException(
                    but + "its report could not be drawn ("
                            + Causes.of(e, "Pairworth met a fault of its own").replaceFirst("\\.$", "")
                            + "). To try again, " + redraw,
                    e);
        }
    }

    /** Saves a fit without drawing its report. */
    public SavedFit write(Fit fit, Optional<Fit> frequentist) {
        SavedFit saved = new SavedFit(path);
        saved.write(fit, frequentist, BoundDesigns.of(fit).layout(), NO_REPORT);
        return saved;
    }

    /** Adds what is worked out from a fit that is in place. */
    private Path draw(SavedFit saved, Fit fit, Optional<Fit> frequentist) {
        if (savesJudgeWorths(fit)) {
            saved.addJudgeWorths(() -> BoundFit.use(fit, options, BoundFit::judgeWorths));
        }
        return saved.writeReport(BoundFit.use(fit, options, bound -> bound.report(frequentist)));
    }

    private boolean savesJudgeWorths(Fit fit) {
        Comparisons data = fit.setup().data();
        // Programs may expect the file of any such fit of rankings, even where its rows are all alike.
        boolean expected = data.hasRankings()
                && fit.method() == Method.BAYES
                && BoundDesigns.of(fit).hasJudgeEffects();
        return !fit.isOfProfiles()
                && !fit.isPriorOnly()
                && (long) data.judges().size() * data.objects().size()
                        <= (data.hasRankings() ? MOST_JUDGE_WORTHS : MOST_JUDGE_WORTHS_OF_PAIRS)
                && (expected
                        || BoundFit.use(
                                fit,
                                options,
                                bound ->
                                        JudgeWorths.obstacle(bound.forecaster()).isEmpty()));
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
        return draw(saved, fits.get(0), fits.stream().skip(1).findFirst());
    }

    private static List<Fit> read(SavedFit saved) {
        AtomicReference<Design> design = new AtomicReference<>();
        List<Fit> fits = saved.read(
                (model, data) ->
                        design.updateAndGet(none -> Designs.of(model, data)).layout(),
                model -> List.copyOf(NodeKinds.results(model)));
        fits.forEach(fit -> BoundDesigns.keep(fit.states(), Objects.requireNonNull(design.get())));
        return fits.stream().map(Completion::of).toList();
    }
}
