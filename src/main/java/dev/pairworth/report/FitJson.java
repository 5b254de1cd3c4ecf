package dev.pairworth.report;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Setup;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;

/** A fit as JSON; docs/commands.md lists the fields. */
public final class FitJson {
    private FitJson() {}

    public static String of(Fit fit) {
        Setup setup = fit.setup();
        return new Json()
                .put("format", Json.FORMAT)
                .put("method", "bayes")
                .put("data", data(setup.data()))
                .put(
                        "model",
                        new Json()
                                .put("name", setup.model().origin().source())
                                .put("link", Words.keyword(setup.model().link()))
                                .put("reason", setup.reason())
                                .put("reference", setup.reference()))
                .put(
                        "parameters",
                        fit.parameters().stream().map(FitJson::parameter).toList())
                .put("ranking", fit.ranking().stream().map(FitJson::standing).toList())
                .put("sampling", sampling(fit.posterior()))
                .put("converged", fit.converged())
                .put("seconds", Json.of(fit.seconds()))
                .put("notices", fit.remarks().notices())
                .put("warnings", fit.remarks().warnings())
                .toString();
    }

    private static Json data(Comparisons data) {
        return new Json()
                .put("comparisons", Json.count(data.total()))
                .put("objects", data.objects().size())
                .put("judges", data.judges().size())
                .put("skipped", Json.count(data.reading().skippedInAll()))
                .put("grades", data.grades().count())
                .put("layout", data.reading().layout());
    }

    private static Json parameter(Parameter parameter) {
        return new Json()
                .put("name", parameter.name())
                .put("estimate", parameter.estimate())
                .put("sd", parameter.sd())
                .put("lower", parameter.lower())
                .put("upper", parameter.upper())
                .put("rhat", parameter.rhat())
                .put("ess_bulk", parameter.essBulk())
                .put("ess_tail", parameter.essTail())
                .put("mcse", parameter.mcse());
    }

    private static Json standing(Standing standing) {
        return new Json()
                .put("object", standing.object())
                .put("rank", standing.rank())
                .put("worth", standing.worth().estimate())
                .put("rank_lower", standing.rankLower())
                .put("rank_upper", standing.rankUpper())
                .put("p_best", standing.pBest())
                .put("group", standing.group());
    }

    private static Json sampling(Posterior posterior) {
        return new Json()
                .put("sampler", posterior.sampler())
                .put("chains", posterior.draws().chains())
                .put("warmup", posterior.warmup())
                .put("iterations", posterior.iterations())
                .put("draws", posterior.draws().length())
                .put("seed", posterior.seed())
                .put("divergences", posterior.divergences());
    }
}
