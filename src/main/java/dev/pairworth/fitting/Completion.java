package dev.pairworth.fitting;

import dev.pairworth.check.CarelessSigns;
import dev.pairworth.check.Majorities;
import dev.pairworth.check.OpposedJudges;
import dev.pairworth.check.ResidualTastes;
import dev.pairworth.design.Design;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.node.NodeKinds;
import dev.pairworth.node.kind.Fitted;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.predict.Boards;
import dev.pairworth.predict.Differences;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.predict.JudgeTable;
import dev.pairworth.result.Board;
import dev.pairworth.result.Breakdown;
import dev.pairworth.result.Category;
import dev.pairworth.result.Extra;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds to a fit its board, its categories' rankings, its table of judges and its nodes' own results. */
public final class Completion {
    private Completion() {}

    /** Completes a fit that an earlier version saved without these parts. */
    public static Fit of(Fit fit) {
        Settings options = new Settings();
        options.advises = false;
        Breakdown saved = fit.breakdown();
        if (saved.equals(Breakdown.NONE)) {
            return of(fit, BoardSelection.of(fit.setup().data(), options), Optional.empty(), options, new Stop());
        }
        if (saved.categories().isEmpty()
                || !saved.categories().get(0).differences().isEmpty()) {
            return fit;
        }
        List<Category> categories = Differences.addTo(
                saved.categories(), saved.board(), fit.inference().draws(), options.workers());
        return fit.replacing(
                new Breakdown(saved.board(), categories, saved.judges(), saved.unadjusted(), saved.extras()),
                fit.remarks());
    }

    static Fit of(Fit fit, BoardSelection selection, Optional<Fit> unadjusted, Settings options, Stop stop) {
        if (fit.isOfProfiles()) {
            return fit;
        }
        Design design = BoundDesigns.of(fit);
        Boards boards = new Boards(
                new Forecaster(fit, design, options.workers()),
                selection.shown(),
                selection.activity().lastDates(),
                selection.anchors());
        List<JudgeReliability> judges = JudgeTable.of(design, fit.states());
        List<Category> categories = boards.categories();
        List<String> warnings = new ArrayList<>(OpposedJudges.warnings(judges));
        unadjusted
                .filter(other -> !other.converged())
                .ifPresent(other ->
                        warnings.add("The fit without the adjustments did not converge, so its ranks are rough."));
        Board board = boards.overall();
        Fitted fitted = new Fitted(
                fit,
                design,
                board,
                selection.shown(),
                options.advises,
                options.workers(),
                () -> new WarmResampler(fit, design, stop));
        List<NodeResult.Found> found = NodeKinds.results(fit.setup().model()).stream()
                .map(result -> result.find(fitted))
                .toList();
        return fit.with(
                new Breakdown(
                        board,
                        Differences.addTo(categories, board, fit.inference().draws(), options.workers()),
                        judges,
                        unadjusted.map(boards::among).orElse(List.of()),
                        found.stream()
                                .<Extra.Rows<?>>map(NodeResult.Found::rows)
                                .toList()),
                new Remarks(
                                Stream.of(
                                                boards.notices().stream(),
                                                options.advises ? blocs(fit, design) : Stream.<String>empty(),
                                                unseen(categories))
                                        .flatMap(texts -> texts)
                                        .toList(),
                                warnings,
                                true)
                        .plus(found.stream().map(NodeResult.Found::remarks).reduce(Remarks.NONE, Remarks::plus))
                        .plus(options.advises ? Majorities.of(fit, design, board) : Remarks.NONE)
                        .plus(
                                options.advises && !options.overTime
                                        ? selection.activity().onRetired(design, board.ranking())
                                        : Remarks.NONE)
                        .plus(
                                options.advises && design.orders().isEmpty()
                                        ? CarelessSigns.of(fit).plus(ResidualTastes.of(fit, design))
                                        : Remarks.NONE));
    }

    /** An estimate would be infinite for these, and says so itself. Margins bound a gap on both sides. */
    private static Stream<String> blocs(Fit fit, Design design) {
        return fit.method() == Method.BAYES && !design.likelihood().isContinuous()
                ? Blocs.notice(design.data()).stream()
                : Stream.empty();
    }

    private static Stream<String> unseen(List<Category> categories) {
        List<String> leaders = categories.stream()
                .filter(category -> category.entries().get(0).comparisons() == 0)
                .map(category ->
                        Words.quote(category.ranking().get(0).object()) + " in " + Words.quote(category.name()))
                .toList();
        return leaders.isEmpty()
                ? Stream.empty()
                : Stream.of("Some lead a category in which they were never compared, by their worths in the others: "
                        + Words.and(leaders) + ".");
    }
}
