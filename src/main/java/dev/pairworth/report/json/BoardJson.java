package dev.pairworth.report.json;

import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.TippingPoint;
import dev.pairworth.result.Triad;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;

/** A fit's board, categories and judges as JSON. */
final class BoardJson {
    private BoardJson() {}

    static Json add(Json json, Fit fit) {
        Board board = fit.board();
        return json.put(
                        "ranking",
                        board.entries().stream().map(BoardJson::entry).toList())
                .put(
                        "full_ranking",
                        board.leftOff().isEmpty()
                                ? null
                                : fit.ranking().stream().map(FitJson::standing).toList())
                .put("elo_per_unit", board.pointsPerUnit())
                .put("anchors", Json.of(board.anchors()))
                .put(
                        "unadjusted",
                        fit.unadjusted().stream()
                                .map(standing -> FitJson.withInterval(standing)
                                        .put("sd", standing.worth().sd()))
                                .toList())
                .put(
                        "categories",
                        fit.categories().stream().map(BoardJson::category).toList())
                .put("judges", fit.judges().stream().map(BoardJson::judge).toList())
                .put("triads", fit.triads().stream().map(BoardJson::triad).toList())
                .put(
                        "tipping_points",
                        fit.tippingPoints().stream()
                                .map(BoardJson::tippingPoint)
                                .toList());
    }

    private static Json tippingPoint(TippingPoint point) {
        return new Json()
                .put("higher", point.higher())
                .put("lower", point.lower())
                .put("unanswered", Json.count(point.unanswered()))
                .put("probability", point.probability())
                .put("probability_at_limit", point.probabilityAtLimit())
                .put("ratio", point.ratio().isPresent() ? (Object) point.ratio().getAsDouble() : null);
    }

    private static Json triad(Triad triad) {
        return new Json()
                .put("objects", triad.objects())
                .put("probability", triad.probability())
                .putEstimate("circulation", triad.circulation());
    }

    private static Json entry(Board.Entry entry) {
        return FitJson.withInterval(entry.standing())
                .putEstimate("elo", entry.elo())
                .put("comparisons", Json.count(entry.comparisons()))
                .put("wins", Json.count(entry.wins()))
                .put("ties", Json.count(entry.ties()))
                .put("losses", Json.count(entry.losses()))
                .put("last_date", entry.lastDate().orElse(null));
    }

    private static Json category(Category category) {
        return new Json()
                .put("column", category.column())
                .put("category", category.name())
                .put("comparisons", Json.count(category.comparisons()))
                .put(
                        "ranking",
                        category.entries().stream()
                                .map(entry -> entry(entry)
                                        .put(
                                                "parameter",
                                                entry.standing().worth().name()))
                                .toList())
                .put("departures", estimates(category.departures(), "object", "departure"))
                .put("correlations", estimates(category.correlations(), "category", "correlation"));
    }

    private static List<Json> estimates(Map<String, Estimate> all, String key, String name) {
        return all.entrySet().stream()
                .map(each -> new Json().put(key, each.getKey()).putEstimate(name, each.getValue()))
                .toList();
    }

    private static Json judge(JudgeReliability judge) {
        return new Json()
                .put("judge", judge.judge())
                .put("comparisons", Json.count(judge.comparisons()))
                .putEstimate("reliability", judge.reliability())
                .put("verdict", Words.keyword(judge.verdict()))
                .putEstimate("position_bias", judge.positionBias().orElse(Estimate.UNKNOWN))
                .put("both_orders", Json.count(judge.bothOrders()))
                .put("self_agreement", judge.selfAgreement());
    }
}
