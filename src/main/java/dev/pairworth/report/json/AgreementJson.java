package dev.pairworth.report.json;

import dev.pairworth.report.text.AgreementText;
import dev.pairworth.result.Agreement;
import dev.pairworth.text.Words;

/** A posterior beside a frequentist fit, as JSON. */
public final class AgreementJson {
    private AgreementJson() {}

    public static String of(Agreement agreement) {
        return Json.versioned()
                .put("method", Words.keyword(agreement.frequentist().method()))
                .put(
                        "parameters",
                        agreement.gaps().stream().map(AgreementJson::gap).toList())
                .put("rank_correlation", agreement.rankCorrelation())
                .put("swapped_pairs", agreement.swappedPairs())
                .put("verdict", AgreementText.verdict(agreement))
                .put("converged", agreement.converged())
                .put("notices", agreement.remarks().notices())
                .put("warnings", agreement.remarks().warnings())
                .putRemedies(agreement.remarks().remedies())
                .put("bayes", FitJson.object(agreement.bayes()))
                .put("frequentist", FitJson.object(agreement.frequentist()))
                .toString();
    }

    private static Json gap(Agreement.Gap gap) {
        return new Json()
                .put("name", gap.posterior().name())
                .put("posterior_mean", gap.posterior().estimate())
                .put("posterior_sd", gap.posterior().sd())
                .put("estimate", gap.estimate().estimate())
                .put("se", gap.estimate().sd())
                .put("gap", gap.inSds())
                .put("ratio", gap.ratio());
    }
}
