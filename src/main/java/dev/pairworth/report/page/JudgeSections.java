package dev.pairworth.report.page;

import dev.pairworth.report.text.JudgeText;
import dev.pairworth.report.text.ScaleText;
import dev.pairworth.result.JudgeReliability;
import java.util.List;

/** The parts of a report that say which judges, and whether the scale, may be relied on. */
record JudgeSections(ReportContent content) {
    private static final int JUDGES = 1000;
    private static final int MISFITS = 100;

    Section reliabilities() {
        Section section = new Section("judges", "Which judges to trust");
        List<JudgeReliability> judges = content.fit().judges();
        return judges.isEmpty()
                ? section
                : section.add(new Section.Browsable(JudgeText.table(judges, JUDGES)))
                        .say(JudgeText.legend(judges, JUDGES));
    }

    Section scale() {
        Section section = new Section("scale", "Reliability of the scale");
        content.checks().scale().ifPresent(scale -> {
            ScaleText.parts(scale, content.noun()).stream().skip(1).forEach(section::add);
            if (!scale.judges().isEmpty()) {
                section.add(new Section.Folded(
                        "Infit and outfit of the judges", ScaleText.misfits("Judge", scale.judges(), MISFITS)));
            }
            if (!scale.objects().isEmpty()) {
                section.add(new Section.Folded(
                                "Infit and outfit of the objects",
                                ScaleText.misfits("Object", scale.objects(), MISFITS)))
                        .say(ScaleText.misfitLegend(MISFITS));
            }
        });
        return section;
    }
}
