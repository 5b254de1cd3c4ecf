package dev.pairworth.result;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Internal;
import dev.pairworth.data.Profiles;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.ParameterFamily;
import dev.pairworth.model.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What an attribute adds to a profile's utility.
 *
 * @param name the attribute; or "(none)" or a slot, for a constant
 * @param level the category, or empty for a number
 * @param base the category that it is measured from, or empty
 * @param coefficient for one unit more, or for the category in place of the base; the mean among judges if they differ
 * @param sdAmongJudges the sd of judges' own coefficients around that, if the model gives them any
 */
public record Attribute(
        String name, String level, String base, Parameter coefficient, Optional<Parameter> sdAmongJudges) {
    /** The name of "none of these". */
    public static final String NONE = Profiles.NONE;

    /** The attribute's name with its level, such as "brand: Birch". */
    @Internal
    public String label() {
        return level.isEmpty() ? name : name + ": " + level;
    }

    /** The coefficients of a fit of profiles, in the order of its model's nodes. */
    static List<Attribute> in(Setup setup, List<Parameter> parameters) {
        Model model = setup.model();
        List<Attribute> all = new ArrayList<>();
        for (Node node : model.nodes(Trait.COEFFICIENTS)) {
            ParameterFamily family = ParameterFamily.coefficients(node.name());
            for (Parameter parameter : model.predictor().contains(node.name()) ? parameters : List.<Parameter>of()) {
                Optional<String> covariate = parameter.name().equals(node.name())
                        ? Optional.of(node.covariates().get(0))
                        : family.indexOf(parameter.name());
                covariate.ifPresent(
                        term -> all.add(of(setup.data(), term, parameter, spread(model, term, parameters))));
            }
        }
        return all;
    }

    private static Attribute of(Comparisons data, String term, Parameter coefficient, Optional<Parameter> spread) {
        if (term.startsWith("object=") && data.objects().contains(term.substring("object=".length()))) {
            return new Attribute(term.substring("object=".length()), "", "", coefficient, spread);
        }
        for (String attribute : Profiles.attributes(data)) {
            String level = term.substring(Math.min(term.length(), attribute.length() + 1));
            List<String> levels = term.startsWith(attribute + "=") ? Profiles.levels(data, attribute) : List.of();
            if (levels.indexOf(level) > 0) {
                return new Attribute(attribute, level, levels.get(0), coefficient, spread);
            }
        }
        return new Attribute(term, "", "", coefficient, spread);
    }

    private static Optional<Parameter> spread(Model model, String term, List<Parameter> parameters) {
        return model.nodes().values().stream()
                .filter(node ->
                        node.scope().isJudgesSlopeOn(term) || node.scope().isJudgesSlopeOn(spelled(term)))
                .map(node -> node.parents().getOrDefault("sd", node.name() + ".sd"))
                .flatMap(name -> parameters.stream().filter(each -> each.name().equals(name)))
                .findFirst();
    }

    private static String spelled(String term) {
        String[] parts = term.split("=", 2);
        return Covariate.spell(parts[0]) + (parts.length == 2 ? "=" + parts[1] : "");
    }
}
