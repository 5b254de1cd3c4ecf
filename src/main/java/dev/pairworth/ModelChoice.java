package dev.pairworth;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Method;
import java.util.Arrays;

/** The model that data get when the user names none, and the reason in words. */
record ModelChoice(String preset, String reason) {
    /** Up to here an unstructured covariance has at most 66 free entries, which a survey can inform. */
    private static final int FEW_OBJECTS = 12;

    /** Factors need many judges to tell them apart, each with enough answers to be placed, and enough for each object. */
    private static final int JUDGES_FOR_FACTORS = 100;

    private static final int ANSWERS_FOR_FACTORS = 15;
    private static final int COMPARISONS_PER_OBJECT_FOR_FACTORS = 200;

    /** Likelihood methods cannot have random worths, and Firth's no random effects at all. */
    ModelChoice suitedTo(Method method) {
        boolean independent = method == Method.FIRTH || (method == Method.ML && !preset.equals("thurstonian"));
        return independent
                ? new ModelChoice(
                        "thurstone", "this method is practical here only with fixed worths and independent comparisons")
                : this;
    }

    static ModelChoice of(Comparisons data) {
        if (data.judges().isEmpty()) {
            return new ModelChoice("tournament", "the data name no judges");
        }
        double[] answers = new double[data.judges().size()];
        for (int r = 0; r < data.size(); r++) {
            answers[data.judge(r)] += data.count(r);
        }
        if (answers.length == 1) {
            return new ModelChoice("tournament", "there is only one judge");
        }
        if (Arrays.stream(answers).filter(count -> count >= 2).sum() < data.total() / 2) {
            return new ModelChoice("tournament", "most judges answered only one pair");
        }
        if (data.objects().size() > FEW_OBJECTS
                && Arrays.stream(answers)
                                .filter(count -> count >= ANSWERS_FOR_FACTORS)
                                .count()
                        >= JUDGES_FOR_FACTORS
                && data.total()
                        >= (double) COMPARISONS_PER_OBJECT_FOR_FACTORS
                                * data.objects().size()) {
            return new ModelChoice(
                    "factor", "many judges each answered many pairs, among too many objects to correlate all tastes");
        }
        return data.objects().size() <= FEW_OBJECTS && data.teams().isEmpty()
                ? new ModelChoice("thurstonian", "judges each answered several pairs among few objects")
                : new ModelChoice(
                        "judged-tournament",
                        "judges each answered several pairs, "
                                + (data.teams().isEmpty() ? "among too many objects to correlate tastes" : "of teams"));
    }
}
