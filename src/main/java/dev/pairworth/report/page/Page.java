package dev.pairworth.report.page;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.text.Words;
import java.util.List;

/** The report of a fit. */
public final class Page {
    private Page() {}

    public static String of(Dossier dossier) {
        RankingSections ranking = new RankingSections(dossier);
        ModelSections model = new ModelSections(dossier);
        TrustSections trust = new TrustSections(dossier);
        Fit fit = dossier.fit();
        Comparisons data = fit.setup().data();

        String subtitle = Words.count(data.total(), "comparison") + " of "
                + Words.count(data.objects().size(), "object")
                + (data.judges().isEmpty()
                        ? ""
                        : " by " + Words.count(data.judges().size(), "judge")) + ", from "
                + data.reading().source().replaceFirst(".*[/\\\\]", "");
        return Html.page(
                Answer.headline(dossier),
                subtitle,
                Answer.sentences(dossier),
                Answer.warnings(dossier),
                List.of(
                        ranking.ranking(),
                        ranking.certainty(),
                        ranking.headToHead(),
                        model.effects(),
                        model.tastes(),
                        new SketchSections(dossier).further(),
                        trust.beside(),
                        trust.checks(),
                        trust.computation(),
                        model.model(),
                        trust.provenance()));
    }
}
