package dev.pairworth.report.page;

import dev.pairworth.data.Comparisons;
import java.util.List;

/** The report of a fit. */
public final class Page {
    private Page() {}

    public static String of(Dossier dossier) {
        RankingSections ranking = new RankingSections(dossier);
        ModelSections model = new ModelSections(dossier);
        TrustSections trust = new TrustSections(dossier);
        JudgeSections judges = new JudgeSections(dossier);
        return Html.page(
                Answer.headline(dossier),
                subtitle(dossier.fit().setup().data()),
                Answer.sentences(dossier),
                Answer.warnings(dossier),
                List.of(
                        ranking.ranking(),
                        ranking.categories(),
                        ranking.certainty(),
                        new SketchSections(dossier).missingAnswers(),
                        trust.sources(),
                        new HeadToHead(dossier).section(),
                        new SketchSections(dossier).cycles(),
                        model.effects(),
                        judges.reliabilities(),
                        model.tastes(),
                        model.classes(),
                        new SketchSections(dossier).further(),
                        trust.beside(),
                        trust.checks(),
                        judges.scale(),
                        trust.computation(),
                        model.model(),
                        trust.provenance()),
                dossier.files());
    }

    static String subtitle(Comparisons data) {
        return data + ", from " + data.reading().source();
    }
}
