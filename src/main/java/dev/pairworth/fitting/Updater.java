package dev.pairworth.fitting;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Family;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits a fit's own model again, to its comparisons and some more. Nothing is chosen or tuned anew. */
public final class Updater {
    /** The reader derives these columns. */
    private static final Map<String, String> MEANINGS =
            Map.of(Comparisons.HOME, "who was at home", Family.Margin.COLUMN, "the scores");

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
        // A few rows may show only some grades, and a reader then numbers those from 1.
        if (!results.reading().sha256().isEmpty()
                && results.grades().strongest() != old.grades().strongest()) {
            throw InputException.at(
                    results.reading().source(),
                    0,
                    "the fit has " + Words.count(old.grades().count(), "grade")
                            + ", and the new results were read with "
                            + results.grades().count() + ". Give the whole scale with ",
                    Flag.LEVELS.any(),
                    ".");
        }
        Settings own = settings(fit, options);
        Comparisons added = Calendar.dated(results).withTies(own.ties);
        Comparisons all = joined(old, added, fit.setup().model());
        Fit updated = Fitter.refit(all, fit.setup(), own);
        return updated.with(updated.breakdown(), onChanges(old, all));
    }

    /** A row that has grown is a comparison that the fit had already, if rows have dates. */
    private static Remarks onChanges(Comparisons old, Comparisons all) {
        Map<Comparison, Double> counts = new HashMap<>();
        IntStream.range(0, old.size()).forEach(row -> counts.merge(old.get(row).times(1), old.count(row), Double::sum));
        double repeated = IntStream.range(0, old.covariates().containsKey(Model.DATE) ? all.size() : 0)
                .mapToDouble(
                        row -> all.count(row) - counts.getOrDefault(all.get(row).times(1), all.count(row)))
                .sum();
        Set<String> known = Set.copyOf(old.objects());
        List<String> joined = all.objects().stream()
                .filter(name -> !known.contains(name))
                .map(name -> Words.quote(name)
                        + Spelling.nearest(name, known)
                                .map(near -> " (not " + Words.quote(near) + ")")
                                .orElse(""))
                .toList();
        return new Remarks(
                joined.isEmpty() ? List.of() : List.of("These objects are new to the fit: " + Words.and(joined) + "."),
                repeated < 1e-9
                        ? List.of()
                        : List.of("The fit already had " + Words.count(repeated, "comparison")
                                + " of these, with the same date and result. They now count twice, so leave them out"
                                + " if they are the same games."),
                true);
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
                                    : Words.and(lacking.stream()
                                            .map(name -> MEANINGS.getOrDefault(name, Words.quote(name)))
                                            .toList()))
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
