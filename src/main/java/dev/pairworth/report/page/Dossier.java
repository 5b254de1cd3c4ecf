package dev.pairworth.report.page;

import dev.pairworth.result.Agreement;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Influence;
import dev.pairworth.result.Method;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import java.util.List;
import java.util.Optional;

/**
 * All that a report shows.
 *
 * @param rankChances for each of the leading objects, the probability of each of the leading ranks
 * @param aheadOfNext for each of those but the last, the probability that it is better than the next
 * @param headToHead a prediction for each pair of the leaders
 * @param disagreement the sd among judges of the gap between two objects, on the error's scale, if they have tastes
 */
public record Dossier(
        Fit fit,
        Optional<Agreement> agreement,
        List<PairField> fields,
        double[][] rankChances,
        double[] aheadOfNext,
        List<Prediction> headToHead,
        List<Influence> influences,
        Optional<Estimate> disagreement,
        List<Sketch> sketches,
        Checks checks) {
    boolean isBayesian() {
        return fit.method() == Method.BAYES;
    }

    boolean hasRankings() {
        return fit.setup().data().hasRankings();
    }

    /** What one of the data's rankings, choices or pairs is called. */
    String noun() {
        return fit.setup().data().noun();
    }

    List<Standing> leaders() {
        return ranking().subList(0, rankChances.length);
    }

    /** Of the objects on the board. */
    List<Standing> ranking() {
        return fit.board().ranking();
    }
}
