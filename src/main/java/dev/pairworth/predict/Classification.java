package dev.pairworth.predict;

import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.design.Mixture;
import dev.pairworth.design.Predictors;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.Parameter;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Summarises latent classes from a fit's states. */
public record Classification(
        Design design, LatentClasses effect, Map<String, Parameter> parameters, States states, Workers workers) {
    private static final int MAX_DRAWS = 1000;

    /** A posterior's memberships are averaged over its draws, and an estimate's are those at the estimate. */
    public JudgeClasses summarise(boolean bayes) {
        int count = bayes ? Math.min(MAX_DRAWS, states.size()) : 1;
        List<Effect> others = design.effects().stream()
                .filter(other -> !other.name().equals(effect.name()))
                .toList();
        Mixture mixture = new Mixture(design, effect);
        Predictors shared = Predictors.of(design);
        double[][] membership = new double[design.data().judges().size()][effect.classes()];
        for (int d = 0; d < count; d++) {
            double[] state = bayes ? states.get(d, count) : states.centre();
            mixture.weigh(shared.set(others, state), state, judge -> 1);
            IntStream.range(0, membership.length)
                    .forEach(s -> Vectors.addScaled(membership[s], 1.0 / count, mixture.shares()[s]));
        }
        Map<String, List<Double>> byJudge = new LinkedHashMap<>();
        design.data()
                .judges()
                .forEach(judge -> byJudge.put(
                        judge, Arrays.stream(membership[byJudge.size()]).boxed().toList()));
        return new JudgeClasses(
                effect.name(),
                IntStream.range(0, effect.classes()).mapToObj(this::summarise).toList(),
                byJudge);
    }

    private JudgeClasses.JudgeClass summarise(int index) {
        List<String> objects = design.data().objects();
        List<Parameter> worths = objects.stream()
                .map(object ->
                        Objects.requireNonNull(parameters.get(ParameterNames.classWorth(effect.name(), index, object))))
                .toList();

        float[][] draws = IntStream.range(0, states.size())
                .mapToObj(d -> States.narrow(effect.worths(states.get(d), index)))
                .toArray(float[][]::new);
        Parameter size = parameters.get(ParameterNames.classSize(effect.name(), index));
        return new JudgeClasses.JudgeClass(
                size == null ? new Estimate(1, 1, 1) : size.interval(),
                Ranking.of(
                        objects,
                        worths,
                        Draws.of(worths.stream().map(Parameter::name).toList(), draws),
                        ConnectedComponents.of(design.data()),
                        workers));
    }
}
