package dev.pairworth.report.page;

import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import java.util.List;

/**
 * What the charts and the head-to-head table show of one ranking: the overall one, or a category's.
 *
 * @param rankChances for each of the leading objects, the probability of each of the leading ranks
 * @param byGround a prediction for each pair of the leaders on neutral ground, and then, if the fit has a home
 *     advantage, with the first at home and with the second at home
 */
public record View(String label, List<Standing> ranking, double[][] rankChances, List<List<Prediction>> byGround) {
    List<Standing> leaders() {
        return ranking.subList(0, rankChances.length);
    }

    List<Prediction> headToHead() {
        return byGround.get(0);
    }
}
