package dev.pairworth.fitting;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Fits a fit's own model again, to its comparisons and some more. Nothing is chosen or tuned anew. */
public final class Updater {
    private Updater() {}

    /** Of the options, only the threads, the progress and the cancellation count. */
    public static Fit update(Fit fit, Comparisons results, Settings options) {
        Comparisons old = fit.setup().data();
        if (old.hasRankings()
                || results.hasRankings()
                || fit.method() != Method.BAYES
                || fit.setup().model().has(Trait.READS_UNANSWERED)
                || fit.provenance().settings().containsKey("fix-correlation")) {
            throw new InputException("Only a posterior of pairs can be updated, without missing answers or a fixed"
                    + " correlation. Fit all the data together.");
        }
        Settings own = settings(fit, options);
        Comparisons all = joined(
                old, Calendar.dated(results).withTies(own.ties), fit.setup().model());
        return Fitter.refit(all, fit.setup(), own);
    }

    private static Comparisons joined(Comparisons old, Comparisons results, Model model) {
        List<String> lacking = old.covariates().keySet().stream()
                .filter(name ->
                        model.columns().contains(name) && !results.covariates().containsKey(name))
                .toList();
        if (!lacking.isEmpty() || (results.judges().isEmpty() && !old.judges().isEmpty())) {
            throw InputException.at(
                    results.reading().source(),
                    0,
                    "the new results lack "
                            + (lacking.isEmpty()
                                    ? "the judges"
                                    : Words.and(
                                            lacking.stream().map(Words::quote).toList()))
                            + ", which the fit uses. Give them the columns that its data had.");
        }
        Comparisons.Builder builder = old.similar();
        IntStream.range(0, old.size()).mapToObj(old::get).forEach(builder::add);
        for (int row = 0; row < results.size(); row++) {
            Comparison given = results.get(row);
            Map<String, String> covariates = new HashMap<>(given.covariates());
            covariates.keySet().retainAll(old.covariates().keySet());
            builder.add(new Comparison(
                    given.first(),
                    given.second(),
                    given.outcome(),
                    given.count(),
                    old.judges().isEmpty() ? null : given.judge(),
                    covariates));
        }
        Comparisons all = builder.build().withTablesOf(old);
        return Newcomers.markedAs(
                all.withReading(all.reading().from("an earlier fit and new results")), old.objectTable());
    }

    private static Settings settings(Fit fit, Settings options) {
        Map<String, String> earlier = fit.provenance().settings();
        Settings own = Settings.ofPart(options, fit.provenance().seed(), fit.method());
        own.cancelled = options.cancelled;
        own.findsClusters = false;
        own.findsAdjustments = false;
        own.reference = fit.setup().reference();
        own.scale = fit.setup().scale();
        own.anchors = fit.board().anchors();
        own.ties = Ties.valueOf(earlier.getOrDefault("ties", "model").toUpperCase(Locale.ROOT));
        own.minComparisons = Double.parseDouble(earlier.getOrDefault("min-comparisons", "0"));
        own.overTime = earlier.containsKey("over-time");
        own.activeSince = own.overTime || !earlier.containsKey("active-since")
                ? null
                : LocalDate.parse(earlier.get("active-since"));
        own.chains = fit.posterior().draws().chains();
        if (fit.posterior().isApproximate()) {
            own.sampler = Settings.Engine.EP;
            own.draws = OptionalInt.of(fit.posterior().draws().length());
        }
        return own;
    }
}
