package dev.pairworth.report;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Reading;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.result.Setup;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what was read and which model was fitted. */
public final class SetupText {
    private SetupText() {}

    static String of(Setup setup) {
        String layout = setup.data().reading().layout();
        return Prose.paragraph(data(setup.data()))
                + (layout.isEmpty() ? "" : Prose.paragraph(layout))
                + Prose.paragraph(model(setup));
    }

    public static String data(Comparisons data) {
        Reading reading = data.reading();

        return "Read " + Words.count(data.total(), "comparison") + " of "
                + Words.count(data.objects().size(), "object")
                + (data.judges().isEmpty()
                        ? ""
                        : " by " + Words.count(data.judges().size(), "judge"))
                + " from " + reading.source() + "."
                + (reading.skipped().isEmpty() ? "" : " " + reading.skippedInWords());
    }

    public static String model(Setup setup) {
        Model model = setup.model();
        List<String> parts = new ArrayList<>();
        model.nodes().values().forEach(node -> describe(node, setup).ifPresent(parts::add));
        Grades grades = setup.data().grades();
        if (grades.thresholds() > 0) {
            parts.add(grades.count() == 3 ? "a threshold for ties" : "thresholds for " + grades.count() + " grades");
        }
        return "Model: " + model.origin().source() + " (" + Words.keyword(model.link()) + " link)"
                + (setup.reason() == null ? "" : ", chosen because " + setup.reason()) + ". It has " + Words.and(parts)
                + ".";
    }

    /** False for a home advantage where nobody was at home. */
    public static boolean applies(Node node, Comparisons data) {
        return data.hasHome()
                || !(node instanceof Node.Coefficients coefficients
                        && coefficients.covariates().equals(List.of(Comparisons.HOME)));
    }

    private static Optional<String> describe(Node node, Setup setup) {
        if (node instanceof Node.ObjectEffect effect) {
            return Optional.of(
                    effect.sd() instanceof Sd.Fixed ? "a worth for each object" : "worths with an estimated spread");
        }
        if (node instanceof Node.JudgeEffect) {
            return Optional.of("each judge's own tastes");
        }
        if (node instanceof Node.Coefficients coefficients) {
            return coefficients.covariates().equals(List.of(Comparisons.HOME))
                    ? Optional.of("a home advantage").filter(text -> applies(node, setup.data()))
                    : Optional.of("effects of "
                            + (coefficients.covariates().size() == 1
                                    ? coefficients.covariates().get(0)
                                    : Words.count(coefficients.covariates().size(), "covariate")));
        }
        return Optional.empty();
    }
}
