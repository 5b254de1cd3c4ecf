package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result of fitting a model.
 *
 * @param parameters the worths in the order of the objects, then all else that is reported
 * @param ranking the objects, best first
 * @param seconds the time that each stage took
 */
public record Fit(
        Setup setup,
        List<Parameter> parameters,
        List<Standing> ranking,
        List<Correlations> tastes,
        Inference inference,
        Remarks remarks,
        Map<String, Double> seconds) {

    public Fit {
        parameters = List.copyOf(parameters);
        ranking = List.copyOf(ranking);
        tastes = List.copyOf(tastes);
        seconds = Collections.unmodifiableMap(new LinkedHashMap<>(seconds));
    }

    public Method method() {
        return inference.method();
    }

    /** The draws of a Bayesian fit. */
    public Posterior posterior() {
        if (inference instanceof Posterior posterior) {
            return posterior;
        }
        throw new IllegalStateException("A fit by " + method() + " has no posterior");
    }

    /** The statistics of a frequentist fit. */
    public Estimation estimation() {
        if (inference instanceof Estimation estimation) {
            return estimation;
        }
        throw new IllegalStateException("A Bayesian fit has a posterior, not an estimation");
    }

    /** A parameter by its name, such as "worth[London]" or "spread". */
    public Parameter parameter(String name) {
        return parameters.get(
                Names.indexOf(name, parameters.stream().map(Parameter::name).toList(), "parameter"));
    }

    public Standing standing(String object) {
        return ranking.get(
                Names.indexOf(object, ranking.stream().map(Standing::object).toList(), "object"));
    }

    /** Whether the computation can be trusted; if not, the warnings say why. */
    public boolean converged() {
        return remarks.converged();
    }
}
