package dev.pairworth;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.design.Design;
import dev.pairworth.design.Groups;
import dev.pairworth.design.Quantities;
import dev.pairworth.io.Presets;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Correlations;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Setup;
import dev.pairworth.result.Standing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Data and a model made ready for any method, and the steps from that method's numbers to a {@link Fit}. */
record Problem(Setup setup, Design design, Quantities quantities) {
    static Problem of(Comparisons given, @Nullable Model chosen, FitOptions.Values options) {
        Comparisons data = given.withTies(options.ties);
        ModelChoice choice = ModelChoice.of(data);
        Model model = chosen == null ? Presets.load(choice.preset()) : chosen;
        model = options.link == null ? model : model.withLink(options.link);
        String reference = options.reference;
        int index = reference == null ? Quantities.CENTRED : Names.indexOf(reference, data.objects(), "object");
        Design design = Design.of(model, data);
        return new Problem(
                new Setup(data, model, chosen == null ? choice.reason() : null, reference),
                design,
                new Quantities(design, index));
    }

    Fit fit(
            List<Parameter> parameters,
            Draws worths,
            Posterior posterior,
            Remarks ofMethod,
            Map<String, Double> stages,
            Workers workers) {
        Comparisons data = setup.data();
        int[] groups = Groups.of(data);
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put("read", data.reading().seconds());
        seconds.putAll(stages);
        Remarks remarks = new Remarks(
                Stream.of(data.reading().notices(), design.notices(), ofMethod.notices())
                        .flatMap(List::stream)
                        .toList(),
                Stream.concat(DataWarnings.of(data, groups).stream(), ofMethod.warnings().stream())
                        .toList(),
                ofMethod.converged());
        List<Standing> ranking = Ranking.of(data.objects(), parameters, worths, groups, workers);
        return new Fit(setup, parameters, ranking, tastes(parameters), posterior, remarks, seconds);
    }

    private List<Correlations> tastes(List<Parameter> parameters) {
        double[] estimates =
                parameters.stream().mapToDouble(Parameter::estimate).toArray();
        List<Correlations> tastes = new ArrayList<>();
        quantities
                .centredCovariances(estimates)
                .forEach((node, covariance) ->
                        tastes.add(Correlations.of(node, setup.data().objects(), covariance)));
        return tastes;
    }
}
