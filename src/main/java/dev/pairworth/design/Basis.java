package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the fitted comparisons settled about a model, such as a covariate's levels, and other comparisons must share. */
public final class Basis {
    private final Model model;
    private final Comparisons data;
    private final Map<String, Terms> terms = new LinkedHashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();

    Basis(Model model, Comparisons data) {
        this.model = model;
        this.data = data;
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.Coefficients coefficients) {
                terms.put(node.name(), new Terms(data, model.origin(), coefficients, notices));
            }
        }
        if (data.hasHome() && !model.columns().contains(Comparisons.HOME)) {
            notices.add("The data say who was at home, but the model has no node with the covariate 'home'.");
        }
    }

    public Model model() {
        return model;
    }

    Comparisons data() {
        return data;
    }

    Map<String, Terms> terms() {
        return terms;
    }

    List<String> notices() {
        return List.copyOf(notices);
    }
}
