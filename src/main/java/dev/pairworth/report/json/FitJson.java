package dev.pairworth.report.json;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Attribute;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Setup;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.stream.IntStream;

/** A fit as JSON; docs/reference/commands.md lists the fields. */
public final class FitJson {
    private FitJson() {}

    public static String of(Fit fit) {
        return object(fit).toString();
    }

    static Json object(Fit fit) {
        Setup setup = fit.setup();
        boolean bayes = fit.method() == Method.BAYES;
        int objects = setup.data().objects().size();
        List<Json> parameters = IntStream.range(0, fit.parameters().size())
                .mapToObj(k -> parameter(fit.parameters().get(k), bayes, k < objects))
                .toList();
        Json json = Json.versioned()
                .put("version", fit.provenance().version())
                .put("method", Words.keyword(fit.method()))
                .put("seed", fit.provenance().seed())
                .put("settings", Json.of(fit.provenance().settings()))
                .put("data", data(setup.data()))
                .put(
                        "model",
                        new Json()
                                .put("name", setup.model().origin().source())
                                .put("link", Words.keyword(setup.model().link()))
                                .put("reason", setup.reason())
                                .put("reference", setup.reference())
                                .put("scale", Words.keyword(setup.scale()))
                                .put("yaml", setup.model().toYaml())
                                .put(
                                        "dependence",
                                        setup.dependence().stream()
                                                .map(FitJson::dependence)
                                                .toList()))
                .put(
                        "attributes",
                        fit.attributes().stream().map(FitJson::attribute).toList())
                .put("parameters", parameters);
        return BoardJson.add(json, fit)
                .put(
                        "tastes",
                        fit.tastes().stream()
                                .map(tastes -> new Json()
                                        .put("node", tastes.node())
                                        .put("sds", tastes.sds())
                                        .put("correlations", tastes.matrix())
                                        .put("largest_rescaling", tastes.largestRescaling()))
                                .toList())
                .put("classes", fit.classes().map(FitJson::classes).orElse(null))
                .put(
                        bayes ? "sampling" : "statistics",
                        bayes
                                ? sampling(fit.posterior())
                                : Json.of(fit.estimation().statistics()))
                .put("seconds", Json.of(fit.seconds()))
                .put(fit.remarks());
    }

    private static Json attribute(Attribute each) {
        return new Json()
                .put("attribute", each.name())
                .put("level", each.level().isEmpty() ? null : each.level())
                .put("base", each.base().isEmpty() ? null : each.base())
                .put("parameter", each.coefficient().name())
                .putEstimate("coefficient", each.coefficient().interval())
                .putEstimate(
                        "sd_among_judges",
                        each.sdAmongJudges().map(Parameter::interval).orElse(Estimate.UNKNOWN));
    }

    private static Json dependence(Dependence each) {
        return new Json()
                .put("source", each.source())
                .put("kind", Words.keyword(each.kind()))
                .put("modelled", each.modelled())
                .put("widening", each.widening());
    }

    public static Json data(Comparisons data) {
        return new Json()
                .put("comparisons", Json.count(data.total()))
                .put("objects", data.objects().size())
                .put("judges", data.judges().size())
                .put("skipped", Json.count(data.reading().skippedInAll()))
                .put("grades", data.grades().count())
                .put("layout", data.reading().layout())
                .put("source", data.reading().source())
                .put("sha256", data.reading().sha256());
    }

    private static Json parameter(Parameter parameter, boolean bayes, boolean worth) {
        Json json = new Json()
                .put("name", parameter.name())
                .put("estimate", parameter.estimate())
                .put("sd", parameter.sd())
                .put("lower", parameter.lower())
                .put("upper", parameter.upper());
        if (!bayes) {
            return worth ? json.put("quasi_se", parameter.quasiSe()) : json;
        }
        return json.put("rhat", parameter.rhat())
                .put("ess_bulk", parameter.essBulk())
                .put("ess_tail", parameter.essTail())
                .put("mcse", parameter.mcse());
    }

    static Json standing(Standing standing) {
        return new Json()
                .put("object", standing.object())
                .put("rank", standing.rank())
                .put("worth", standing.worth().estimate())
                .put("rank_lower", standing.rankLower())
                .put("rank_upper", standing.rankUpper())
                .put("p_best", standing.pBest())
                .put("group", standing.group());
    }

    public static Json withInterval(Standing standing) {
        return standing(standing)
                .put("lower", standing.worth().lower())
                .put("upper", standing.worth().upper());
    }

    private static Json classes(JudgeClasses found) {
        return new Json()
                .put("node", found.node())
                .put(
                        "classes",
                        found.classes().stream()
                                .map(each -> new Json()
                                        .putEstimate("size", each.size())
                                        .put(
                                                "ranking",
                                                each.ranking().stream()
                                                        .map(FitJson::withInterval)
                                                        .toList()))
                                .toList())
                .put("membership", Json.of(found.membership()));
    }

    private static Json sampling(Posterior posterior) {
        return new Json()
                .put("sampler", posterior.sampler())
                .put("chains", posterior.draws().chains())
                .put("warmup", posterior.warmup())
                .put("iterations", posterior.iterations())
                .put("draws", posterior.draws().length())
                .put("seed", posterior.seed())
                .put("divergences", posterior.divergences())
                .put("saturations", posterior.saturations());
    }
}
