package dev.pairworth.report.json;

import dev.pairworth.data.Matchup;
import dev.pairworth.result.Forecast;
import dev.pairworth.result.Placings;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Ratings;

/** Predictions and ratings as JSON. */
public final class ForecastJson {
    private ForecastJson() {}

    public static String of(Forecast forecast) {
        return Json.versioned()
                .put(
                        "predictions",
                        forecast.predictions().stream()
                                .map(ForecastJson::prediction)
                                .toList())
                .put(forecast.remarks())
                .toString();
    }

    public static String of(Placings placings) {
        return Json.versioned()
                .put(
                        "alternatives",
                        placings.entries().stream()
                                .map(entry -> new Json()
                                        .put("object", entry.name())
                                        .putEstimate("p_win", entry.win())
                                        .put("p_place", entry.places())
                                        .put("expected_place", entry.expectedPlace()))
                                .toList())
                .put(placings.remarks())
                .toString();
    }

    public static String of(Ratings ratings) {
        return Json.versioned()
                .put("top", ratings.top())
                .put("elo_per_unit", ratings.pointsPerUnit())
                .put("anchors", Json.of(ratings.anchors()))
                .put(
                        "ranking",
                        ratings.ratings().stream()
                                .map(rating -> FitJson.standing(rating.standing())
                                        .putEstimate("elo", rating.elo())
                                        .put("p_top", rating.pTop()))
                                .toList())
                .put(ratings.remarks())
                .toString();
    }

    private static Json prediction(Prediction prediction) {
        Matchup matchup = prediction.matchup();
        return new Json()
                .put("first", matchup.first())
                .put("second", matchup.second())
                .put("judge", matchup.judge())
                .put("covariates", Json.of(matchup.covariates()))
                .putEstimate("p_first", prediction.first())
                .putEstimate("p_tie", prediction.tie())
                .putEstimate("p_second", prediction.second())
                .putEstimate("lead", prediction.lead())
                .put(
                        "grades",
                        prediction.grades().entrySet().stream()
                                .map(grade -> new Json()
                                        .put("outcome", grade.getKey())
                                        .putEstimate("p", grade.getValue()))
                                .toList())
                .put("rests_on_prior", prediction.restsOnPrior())
                .put("p_better", prediction.pBetter());
    }
}
