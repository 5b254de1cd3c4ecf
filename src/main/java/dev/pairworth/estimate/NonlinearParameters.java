package dev.pairworth.estimate;

import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.node.aspects.AspectEffect;
import dev.pairworth.node.classes.ClassEffect;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The fixed parameters that do not enter a predictor linearly: aspects' log values, and all that latent classes have of
 * their own. Of each set with a free level, the first is held at zero.
 */
final class NonlinearParameters {
    /** The parameter for each place in the state. */
    private final Map<Integer, Integer> parameters = new LinkedHashMap<>();

    private final List<AspectEffect> aspects;

    NonlinearParameters(Design design, int first) {
        aspects = design.blocks(AspectEffect.class);
        Stream.<Block>concat(aspects.stream(), design.blocks(ClassEffect.class).stream())
                .flatMap(block -> Stream.concat(block.relativeSets().stream(), block.centredSets().stream()))
                .flatMapToInt(set -> Arrays.stream(set).skip(1))
                .forEach(slot -> parameters.put(slot, first + parameters.size()));
    }

    int size() {
        return parameters.size();
    }

    /** What the aspects add to a row's lead. */
    Expr lead(int row, int sign) {
        Expr sum = LinearForm.ZERO;
        for (AspectEffect effect : aspects) {
            for (int side = 0; side < 2; side++) {
                List<LinearForm> logs = Arrays.stream(effect.left()[row][sign > 0 ? side : 1 - side])
                        .mapToObj(aspect -> LinearForm.of(parameters.getOrDefault(effect.offset() + aspect, -1), 1))
                        .toList();
                sum = sum.add(new Expr.LogSum(logs), side == 0 ? 1 : -1);
            }
        }
        return sum;
    }

    void fill(double[] x, double[] state) {
        parameters.forEach((slot, parameter) -> state[slot] = x[parameter]);
    }

    /** Adds to a gradient by the parameters what one by the state implies. */
    void pullBack(double[] byState, double[] gradient) {
        parameters.forEach((slot, parameter) -> gradient[parameter] += byState[slot]);
    }
}
