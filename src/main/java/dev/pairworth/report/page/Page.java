package dev.pairworth.report.page;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Extra;
import java.util.ArrayList;
import java.util.List;

/** The report of a fit. */
public final class Page {
    private Page() {}

    public static String of(Dossier dossier) {
        RankingSections ranking = new RankingSections(dossier);
        ModelSections model = new ModelSections(dossier);
        TrustSections trust = new TrustSections(dossier);
        JudgeSections judges = new JudgeSections(dossier);
        SketchSections nodes = new SketchSections(dossier);
        List<Section> sections = new ArrayList<>(List.of(ranking.ranking(), ranking.categories(), ranking.certainty()));
        sections.addAll(nodes.extras(Extra.Place.AFTER_CERTAINTY));
        sections.addAll(List.of(trust.sources(), new HeadToHead(dossier).section()));
        sections.addAll(nodes.extras(Extra.Place.AFTER_HEAD_TO_HEAD));
        sections.addAll(List.of(
                model.effects(),
                judges.reliabilities(),
                model.tastes(),
                model.classes(),
                nodes.further(),
                trust.beside(),
                trust.checks(),
                judges.scale(),
                trust.computation(),
                model.model(),
                trust.provenance()));
        return Html.page(
                Answer.headline(dossier),
                subtitle(dossier.fit().setup().data()),
                Answer.sentences(dossier),
                Answer.warnings(dossier),
                sections,
                dossier.files());
    }

    static String subtitle(Comparisons data) {
        return data + ", from " + data.reading().source();
    }
}
