package dev.pairworth.node.overdispersion;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Transform;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Each unit's chances are Dirichlet around its rows' own, with parameters that sum to 1 / s^2. With two outcomes its
 * counts are beta-binomial. The block has no values of its own.
 *
 * @param offset where s is in the state
 */
public record DirichletCounts(String name, int offset, Partition units) implements UnitLikelihood {
    @Override
    public int size() {
        return 0;
    }

    @Override
    public void draw(double[] state, Variates random) {}

    @Override
    public Transform transform() {
        return new Transform.Zeros(offset, 0);
    }

    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        return Map.of(name + ".correlation", state -> dispersion(state) / (1 + dispersion(state)));
    }

    /** One over the sum of the Dirichlet's parameters. */
    double dispersion(double[] state) {
        return state[offset] * state[offset];
    }

    /** Whether any unit has more than one comparison. */
    public boolean hasRepeats(Comparisons data) {
        return data.total() > units.size();
    }

    @Override
    public List<String> notices(Comparisons data, boolean pseudo, ToDoubleFunction<String> estimate) {
        String judges = data.judges().isEmpty() ? "" : "by one judge ";
        return List.of(
                hasRepeats(data)
                        ? "The comparisons form " + Words.count(units.size(), "set") + " of answers " + judges
                                + "to one pair that the model does not tell apart, and " + Words.quote(name)
                                + " ties those of a set together. Predictions are for a new set."
                        : "No pair is answered twice " + judges + "under the same covariates, so " + Words.quote(name)
                                + " changes nothing and only repeats its prior.");
    }

    @Override
    public GradientScorer scorer(Design design) {
        return new CountScorer(design, this);
    }
}
