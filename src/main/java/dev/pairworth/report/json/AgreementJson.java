package dev.pairworth.report.json;

import dev.pairworth.json.Json;
import dev.pairworth.report.text.AgreementText;
import dev.pairworth.result.Agreement;

/** A posterior beside a frequentist fit, as JSON. */
public final class AgreementJson {
    private AgreementJson() {}

    public static String of(Agreement agreement) {
        return Json.versioned()
                .put("method", agreement.frequentist().method())
                .put("parameters", agreement.gaps(), AgreementJson::gap)
                .put("rank_correlation", agreement.rankCorrelation())
                .put("swapped_pairs", agreement.swappedPairs())
                .put("verdict", AgreementText.verdict(agreement))
                .putAll(ResultCodecs.REMARKS.write(agreement.remarks()))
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
