package dev.pairworth.saved;

import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Provenance;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import dev.pairworth.result.Standing;
import dev.pairworth.store.States;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads back what {@link FitJson} wrote. */
final class FitFile {
    private FitFile() {}

    static Fit read(JsonValue json, Comparisons data, Model model, Draws draws, States states) {
        JsonValue about = json.get("model");
        List<Parameter> parameters = json.get("parameters").list(FitFile::parameter);
        Method method = json.get("method").keyword(Method.class);
        return new Fit(
                new Setup(
                        data,
                        model,
                        about.get("reason").textOrNull(),
                        about.get("reference").textOrNull(),
                        about.get("scale").keyword(Scale.class),
                        about.get("dependence").value() == null
                                ? List.of()
                                : about.get("dependence").list(FitFile::dependence)),
                parameters,
                BreakdownFile.ranking(json)
                        .list(place -> standing(
                                place,
                                parameters.get(data.indexOf(place.get("object").text())))),
                json.get("tastes").list(tastes -> tastes(tastes, data.objects())),
                Optional.of(json.get("classes"))
                        .filter(classes -> classes.value() != null)
                        .map(classes -> classes(classes, parameters)),
                method == Method.BAYES
                        ? posterior(json.get("sampling"), draws)
                        : new Estimation(method, json.get("statistics").fields(JsonValue::number), draws),
                new Remarks(
                        json.get("notices").list(JsonValue::text),
                        json.get("warnings").list(JsonValue::text),
                        json.get("converged").truth(),
                        DataFile.remedies(json)),
                json.get("seconds").fields(JsonValue::number),
                new Provenance(
                        json.get("version").text(),
                        json.get("seed").whole(),
                        json.get("settings").fields(JsonValue::text)),
                states,
                BreakdownFile.read(json, data, parameters));
    }

    private static Dependence dependence(JsonValue json) {
        return new Dependence(
                json.get("source").text(),
                json.get("kind").keyword(Dependence.Kind.class),
                json.get("modelled").truth(),
                json.get("widening").number());
    }

    private static Parameter parameter(JsonValue json) {
        return new Parameter(
                json.get("name").text(),
                json.get("estimate").number(),
                json.get("sd").number(),
                json.get("lower").number(),
                json.get("upper").number(),
                json.get("rhat").number(),
                json.get("ess_bulk").number(),
                json.get("ess_tail").number(),
                json.get("mcse").number(),
                json.get("quasi_se").number());
    }

    static Standing standing(JsonValue json, Parameter worth) {
        return new Standing(
                json.get("object").text(),
                json.get("rank").integer(),
                worth,
                json.get("rank_lower").integer(),
                json.get("rank_upper").integer(),
                json.get("p_best").number(),
                json.get("group").integer());
    }

    private static Correlations tastes(JsonValue json, List<String> objects) {
        return new Correlations(
                json.get("node").text(),
                objects,
                json.get("sds").list(JsonValue::number),
                json.get("correlations").list(row -> row.list(JsonValue::number)),
                json.get("largest_rescaling").number());
    }

    private static JudgeClasses classes(JsonValue json, List<Parameter> parameters) {
        String node = json.get("node").text();
        Map<String, Parameter> byName =
                parameters.stream().collect(Collectors.toMap(Parameter::name, each -> each, (a, b) -> a));
        List<JsonValue> classes = json.get("classes").list(each -> each);
        return new JudgeClasses(
                node,
                IntStream.range(0, classes.size())
                        .mapToObj(c -> new JudgeClasses.JudgeClass(
                                classes.get(c).estimate("size"),
                                classes.get(c)
                                        .get("ranking")
                                        .list(place -> standing(
                                                place,
                                                Objects.requireNonNull(byName.get(ParameterNames.classWorth(
                                                        node,
                                                        c,
                                                        place.get("object").text())))))))
                        .toList(),
                json.get("membership").fields(chances -> chances.list(JsonValue::number)));
    }

    private static Posterior posterior(JsonValue json, Draws draws) {
        return new Posterior(
                draws,
                json.get("sampler").text(),
                json.get("warmup").integer(),
                json.get("iterations").integer(),
                json.get("seed").whole(),
                json.get("divergences").whole(),
                json.get("saturations").whole());
    }
}
