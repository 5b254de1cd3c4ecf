package dev.pairworth.saved;

import dev.pairworth.data.Comparisons;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Board;
import dev.pairworth.result.Breakdown;
import dev.pairworth.result.Category;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.TippingPoint;
import dev.pairworth.result.Triad;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads back a fit's board, categories and judges. */
final class BreakdownFile {
    private BreakdownFile() {}

    /** The whole ranking, which has a field of its own if the board leaves objects off. */
    static JsonValue ranking(JsonValue json) {
        return json.get(json.get("full_ranking").value() == null ? "ranking" : "full_ranking");
    }

    /** None from a version that saved no board. */
    static Breakdown read(JsonValue json, Comparisons data, List<Parameter> parameters) {
        if (json.get("anchors").value() == null) {
            return Breakdown.NONE;
        }
        List<Board.Entry> entries = json.get("ranking")
                .list(place -> entry(
                        place, parameters.get(data.indexOf(place.get("object").text()))));
        Set<String> shown =
                entries.stream().map(entry -> entry.standing().object()).collect(Collectors.toSet());
        Map<String, Parameter> byName = parameters.stream()
                .skip(data.objects().size())
                .collect(Collectors.toMap(Parameter::name, each -> each, (a, b) -> a));
        return new Breakdown(
                new Board(
                        entries,
                        ranking(json).list(place -> place.get("object").text()).stream()
                                .filter(name -> !shown.contains(name))
                                .toList(),
                        json.get("elo_per_unit").number(),
                        json.get("anchors").fields(JsonValue::number)),
                json.get("categories")
                        .list(category -> new Category(
                                category.get("column").text(),
                                category.get("category").text(),
                                category.get("comparisons").number(),
                                category.get("ranking")
                                        .list(place -> entry(
                                                place,
                                                Objects.requireNonNull(byName.get(
                                                        place.get("parameter").text())))),
                                estimates(category.get("departures"), "object", "departure"),
                                estimates(category.get("correlations"), "category", "correlation"))),
                json.get("judges").list(BreakdownFile::judge),
                json.get("unadjusted")
                        .list(place -> FitFile.standing(
                                place,
                                Parameter.estimated(
                                        ParameterNames.worth(place.get("object").text()),
                                        place.get("worth").number(),
                                        place.get("sd").number(),
                                        place.get("lower").number(),
                                        place.get("upper").number(),
                                        Double.NaN))),
                later(json.get("triads"), BreakdownFile::triad),
                later(json.get("tipping_points"), BreakdownFile::tippingPoint));
    }

    /** Earlier versions saved no such field. */
    private static <T> List<T> later(JsonValue json, Function<JsonValue, T> item) {
        return json.value() == null ? List.of() : json.list(item);
    }

    /** Earlier versions saved no agreement. */
    private static JudgeReliability judge(JsonValue json) {
        boolean repeated = json.get("self_agreement").value() != null;
        return new JudgeReliability(
                json.get("judge").text(),
                json.get("comparisons").number(),
                json.estimate("reliability"),
                Optional.of(json.estimate("position_bias")).filter(bias -> !Double.isNaN(bias.value())),
                repeated ? json.get("both_orders").number() : 0,
                repeated ? json.get("self_agreement").number() : Double.NaN);
    }

    private static Triad triad(JsonValue json) {
        return new Triad(
                json.get("objects").list(JsonValue::text),
                json.get("probability").number(),
                json.estimate("circulation"));
    }

    private static TippingPoint tippingPoint(JsonValue json) {
        return new TippingPoint(
                json.get("higher").text(),
                json.get("lower").text(),
                json.get("unanswered").number(),
                json.get("probability").number(),
                json.get("probability_at_limit").number(),
                json.get("ratio").value() == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(json.get("ratio").number()));
    }

    private static Board.Entry entry(JsonValue json, Parameter worth) {
        return new Board.Entry(
                FitFile.standing(json, worth),
                json.estimate("elo"),
                json.get("wins").number(),
                json.get("ties").number(),
                json.get("losses").number(),
                Optional.ofNullable(json.get("last_date").textOrNull()));
    }

    private static Map<String, Estimate> estimates(JsonValue list, String key, String name) {
        Map<String, Estimate> all = new LinkedHashMap<>();
        list.list(each -> each).forEach(each -> all.put(each.get(key).text(), each.estimate(name)));
        return all;
    }
}
