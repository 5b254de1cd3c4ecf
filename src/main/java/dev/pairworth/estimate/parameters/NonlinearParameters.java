package dev.pairworth.estimate.parameters;

import dev.pairworth.design.Block;
import dev.pairworth.node.aspects.AspectEffect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fixed parameters that do not enter a predictor linearly: aspects' log values, and all that latent classes have of
 * their own. Of each set with a free level, the first is held at zero.
 */
public final class NonlinearParameters {
    /** The parameter for each place in the state. */
    private final Map<Integer, Integer> parameters = new LinkedHashMap<>();

    private final List<AspectEffect> aspects = new ArrayList<>();
    private final AtomicInteger next;

    /** The counter gives out the parameters' numbers. */
    NonlinearParameters(AtomicInteger next) {
        this.next = next;
    }

    void add(Block block) {
        Stream.concat(block.relativeSets().stream(), block.centredSets().stream())
                .flatMapToInt(set -> Arrays.stream(set).skip(1))
                .forEach(slot -> parameters.put(slot, next.getAndIncrement()));
    }

    /** Gives every value of a block a parameter. */
    void addAll(Block block) {
        IntStream.range(0, block.size()).forEach(k -> parameters.put(block.offset() + k, next.getAndIncrement()));
    }

    void addAspects(AspectEffect effect) {
        aspects.add(effect);
        add(effect);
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
    public void pullBack(double[] byState, double[] gradient) {
        parameters.forEach((slot, parameter) -> gradient[parameter] += byState[slot]);
    }
}
