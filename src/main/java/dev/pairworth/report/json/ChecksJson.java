package dev.pairworth.report.json;

import static dev.pairworth.report.json.ResultCodecs.estimate;

import dev.pairworth.json.Json;
import dev.pairworth.result.Checks;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import dev.pairworth.result.ScaleReliability;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Checks and model comparisons as JSON. */
public final class ChecksJson {
    private ChecksJson() {}

    public static String of(Checks checks) {
        return add(Json.versioned(), checks).toString();
    }

    public static String of(ModelComparison comparison) {
        return Json.versioned()
                .put(
                        "fits",
                        comparison.entries(),
                        entry -> add(
                                new Json()
                                        .put("name", entry.name())
                                        .put("elpd_difference", entry.difference())
                                        .put("se_difference", entry.se()),
                                entry.checks()))
                .putAll(ResultCodecs.REMARKS.write(comparison.remarks()))
                .toString();
    }

    private static Json add(Json json, Checks checks) {
        return json.put("loo", checks.crossValidation().map(ChecksJson::loo))
                .put(
                        "waic",
                        checks.crossValidation()
                                .filter(cv -> cv.leaveOut() != LeaveOut.FUTURE)
                                .map(cv -> new Json()
                                        .put("elpd", cv.waicElpd())
                                        .put("se", cv.waicSe())
                                        .put("p_waic", cv.waicParameters())))
                .put("predictive", checks.predictive(), ChecksJson::predictive)
                .put("pairs", checks.pairs(), ChecksJson::pair)
                .put("transitivity", checks.transitivity().map(ChecksJson::transitivity))
                .put("hierarchy", checks.hierarchy().map(ChecksJson::hierarchy))
                .put("worst_judges", checks.judges(), ChecksJson::judge)
                .put(
                        "m2",
                        checks.m2()
                                .map(m2 -> new Json()
                                        .put("statistic", m2.statistic())
                                        .put("df", m2.degreesOfFreedom())
                                        .put("p_value", m2.pValue())
                                        .put("p_simulated", m2.pSimulated())))
                .put("reliability", checks.scale().map(ChecksJson::scale))
                .put(
                        "prior_sensitivity",
                        checks.sensitivity()
                                .map(found -> new Json()
                                        .put("factor", found.factor())
                                        .put("weaker", change(found.weaker()))
                                        .put("stronger", change(found.stronger()))))
                .put("leaning_on_prior", checks.leaningOnPrior())
                .putAll(ResultCodecs.REMARKS.write(checks.remarks()));
    }

    private static Json change(Checks.Change change) {
        return new Json()
                .put("leader", change.leader())
                .put("risers", change.risers())
                .put("sds", change.sds())
                .put("crossings", change.crossings())
                .put("largest_shift", change.largestShift());
    }

    private static Json scale(ScaleReliability scale) {
        Function<List<ScaleReliability.Misfit>, List<Json>> misfits = all -> all.stream()
                .map(each -> new Json()
                        .put("name", each.name())
                        .put("comparisons", Json.count(each.comparisons()))
                        .put("infit", each.infit())
                        .put("outfit", each.outfit())
                        .put("flagged", each.flagged()))
                .toList();
        return new Json()
                .put("adjustment", scale.adjustment())
                .put("ssr_rasch", scale.rasch())
                .put("ssr_separation", scale.separation())
                .put("split_halves", scale.splitHalves())
                .put("splits", scale.splits())
                .put("posterior", scale.posterior())
                .put("comparisons_needed", Math.ceil(scale.comparisonsNeeded()))
                .put("new_units", scale.newUnits())
                .put("adaptive_pairing", scale.adaptivePairing())
                .put("judges", misfits.apply(scale.judges()))
                .put("objects", misfits.apply(scale.objects()));
    }

    private static Json loo(CrossValidation cv) {
        return new Json()
                .put("leave_out", cv.leaveOut() == LeaveOut.CLUSTER ? cv.unit() : Words.keyword(cv.leaveOut()))
                .put("units", Json.count(cv.units()))
                .put("elpd", cv.elpd())
                .put("se", cv.se())
                .put("p_loo", cv.effectiveParameters())
                .put("max_pareto_k", cv.largestK())
                .put("unreliable", cv.unreliable())
                .put("rescored", cv.rescored());
    }

    private static Json predictive(Checks.Predictive check) {
        return new Json()
                .put("feature", check.feature().name().toLowerCase(Locale.ROOT))
                .put("observed", check.observed())
                .putAll(estimate("replicated").write(check.replicated()))
                .put("p_above", check.pAbove())
                .put("fails", check.fails());
    }

    private static Json pair(Checks.Pair pair) {
        Function<Checks.Shares, Json> shares = each ->
                new Json().put("first", each.first()).put("tie", each.tie()).put("second", each.second());
        return new Json()
                .put("first", pair.first())
                .put("second", pair.second())
                .put("comparisons", Json.count(pair.comparisons()))
                .put("observed", shares.apply(pair.observed()))
                .put("expected", shares.apply(pair.expected()))
                .put("z", pair.z());
    }

    private static Json transitivity(Checks.Transitivity found) {
        return new Json()
                .put("triads", found.triads())
                .put("weak", found.weak().observed())
                .put("moderate", found.moderate().observed())
                .put("strong", found.strong().observed())
                .putAll(estimate("weak_replicated").write(found.weak().replicated()))
                .putAll(estimate("moderate_replicated").write(found.moderate().replicated()))
                .putAll(estimate("strong_replicated").write(found.strong().replicated()));
    }

    private static Json hierarchy(Checks.Hierarchy found) {
        return new Json()
                .putAll(estimate("steepness").write(found.steepness()))
                .putAll(estimate("transitive_share").write(found.transitiveShare()))
                .put("triads", found.triads());
    }

    private static Json judge(Checks.Judge judge) {
        return new Json()
                .put("judge", judge.name())
                .put("comparisons", Json.count(judge.comparisons()))
                .put("score", judge.score())
                .put("z", judge.z())
                .put("agreement", judge.agreement())
                .put("circular_triads", judge.circularTriads() < 0 ? null : judge.circularTriads());
    }
}
