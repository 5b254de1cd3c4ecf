package dev.pairworth.estimate.order;

import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.math.NormalOrthant;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The distinct events whose probabilities a likelihood multiplies, numbered as they are first asked for. Each is a
 * union of disjoint cones.
 */
final class Events {
    /**
     * The event that some contrasts of one judge are all positive.
     *
     * @param together whether they are of one observation, and so share errors; otherwise each is of another
     */
    record Cone(List<Integer> contrasts, boolean together) {}

    /** A log probability, and its gradient by the moments. */
    record Score(double log, LinearForm gradient) {}

    /** The lower triangles of a cone's covariance, from the judge's effects and from the errors. */
    private record Moments(List<Expr> means, Expr[][] effects, double[][] errors) {}

    private final Contrasts contrasts;
    private final Map<List<Cone>, Integer> numbers = new HashMap<>();
    private final List<List<Moments>> events = new ArrayList<>();

    Events(Contrasts contrasts) {
        this.contrasts = contrasts;
    }

    int size() {
        return events.size();
    }

    int number(List<Cone> cones) {
        Integer known = numbers.get(cones);
        if (known != null) {
            return known;
        }
        if (events.size() % 65_536 == 65_535) {
            EstimateMemory.require(
                    1000.0 * events.size(),
                    "The likelihood, with " + Words.count(events.size(), "distinct term") + " so far,");
        }
        numbers.put(cones, events.size());
        events.add(cones.stream().map(this::moments).toList());
        return events.size() - 1;
    }

    private Moments moments(Cone cone) {
        List<Integer> own = cone.contrasts();
        Expr[][] effects = new Expr[own.size()][];
        double[][] errors = new double[own.size()][];
        for (int i = 0; i < own.size(); i++) {
            effects[i] = new Expr[i + 1];
            errors[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                effects[i][j] = contrasts.covariance(own.get(i), own.get(j));
                errors[i][j] = cone.together() || i == j ? contrasts.errorCovariance(own.get(i), own.get(j)) : 0;
            }
        }
        return new Moments(own.stream().map(contrasts::mean).toList(), effects, errors);
    }

    Score score(int event, double[] moments) {
        List<Moments> cones = events.get(event);
        List<NormalOrthant.Value> values =
                cones.stream().map(cone -> orthant(cone, moments).value()).toList();
        double log = Vectors.logSumExp(
                values.stream().mapToDouble(NormalOrthant.Value::log).toArray());
        if (!Double.isFinite(log)) {
            return new Score(Double.NEGATIVE_INFINITY, LinearForm.ZERO);
        }
        LinearForm gradient = LinearForm.ZERO;
        for (int c = 0; c < cones.size(); c++) {
            Moments cone = cones.get(c);
            NormalOrthant.Value value = values.get(c);
            double share = Math.exp(value.log() - log);
            for (int i = 0; i < cone.means().size(); i++) {
                gradient = gradient.plus(cone.means().get(i).gradient(moments), share * value.byMean()[i]);
                for (int j = 0; j <= i; j++) {
                    gradient =
                            gradient.plus(cone.effects()[i][j].gradient(moments), share * value.byCovariance()[i][j]);
                }
            }
        }
        return new Score(log, gradient);
    }

    private static NormalOrthant orthant(Moments cone, double[] moments) {
        int size = cone.means().size();
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = cone.effects()[i][j].at(moments) + cone.errors()[i][j];
                covariance[j][i] = covariance[i][j];
            }
        }
        return new NormalOrthant(
                cone.means().stream().mapToDouble(mean -> mean.at(moments)).toArray(), covariance);
    }
}
