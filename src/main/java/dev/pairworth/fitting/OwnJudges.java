package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/** Gives each counted ranking or choice a judge of its own, where a model needs judges and the data name none. */
final class OwnJudges {
    /** Each gets values of their own in every draw. */
    private static final int MOST = 100_000;

    private OwnJudges() {}

    /** Reliabilities are not among the needs, since one observation says next to nothing of a judge's. */
    static boolean areNeededBy(Model model) {
        return model.nodes().values().stream()
                .anyMatch(node -> node.needsJudges() && !node.has(Trait.SCALES_WORTHS) && !node.has(Trait.JOINT));
    }

    static Comparisons given(Comparisons data) {
        if (!data.hasWholeCounts() || data.total() > MOST) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    "the model has effects of judges, and the data name none."
                            + " Each observation could be a judge's own, but "
                            + (data.hasWholeCounts()
                                    ? "there are more than " + Words.number(MOST)
                                    : "some counts are fractional")
                            + ". Add a 'judge' column, or use ",
                    Flag.MODEL.set("plackett-luce"),
                    ".");
        }
        ObservationBuilder builder = new ObservationBuilder(data.similar());
        int digits = Long.toString((long) data.total()).length();
        int judge = 0;
        for (Observation each : inCanonicalOrder(data)) {
            for (int copy = 0; copy < each.count(); copy++) {
                String number = Integer.toString(++judge);
                builder.addAt(0, each.times(1).by("0".repeat(digits - number.length()) + number));
            }
        }
        return builder.build(data.reading()).withObjects(data.objectTable());
    }

    static String notice(Comparisons judged) {
        return "The data name no judges, so each of the " + Words.count(judged.total(), "observation")
                + " was taken for that of another judge.";
    }

    /** The order of a file's rows must change no draw. */
    private static List<Observation> inCanonicalOrder(Comparisons data) {
        return data.observations().stream()
                .sorted(Comparator.comparing(Observation::spelled)
                        .thenComparing(each -> new TreeMap<>(each.covariates()).toString())
                        .thenComparing(each -> each.alternatives().stream()
                                .map(one -> new TreeMap<>(one.covariates()))
                                .toList()
                                .toString()))
                .toList();
    }
}
