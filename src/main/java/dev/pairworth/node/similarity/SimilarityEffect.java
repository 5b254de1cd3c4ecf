package dev.pairworth.node.similarity;

import dev.pairworth.data.InputException;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.math.Variates;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;

/**
 * The number b that gives a row the error variance 1 - b s. It is uniform from -1 to 1.
 *
 * @param similarity s for each row
 */
public record SimilarityEffect(String name, int offset, double[] similarity) implements Effect {

    @Override
    public int size() {
        return 1;
    }

    @Override
    public Channel channel() {
        return Channel.NOISE;
    }

    @Override
    public Map<String, Integer> reported() {
        return Map.of(name, offset);
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        for (int r = 0; r < byRow.length; r++) {
            byRow[r] += 0.5 * Math.log(1 - state[offset] * similarity[r]);
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        for (int r = 0; r < byRow.length; r++) {
            gradient[offset] -= 0.5 * byRow[r] * similarity[r] / (1 - state[offset] * similarity[r]);
        }
    }

    @Override
    public void draw(double[] state, Variates random) {
        state[offset] = 2 * random.uniform() - 1;
    }

    @Override
    public void requireValid(double[] state) {
        if (!(Math.abs(state[offset]) < 1)) {
            throw new InputException(Words.quote(name) + " must be between -1 and 1.");
        }
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    /** The coordinate x gives b = tanh x, and the uniform prior becomes log p(x) = log(1 - b^2). */
    @Override
    public Transform transform() {
        return new Transform() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public double forward(double[] free, int at, double[] state) {
                state[offset] = Math.tanh(free[at]);
                return Math.log(1 - state[offset] * state[offset]);
            }

            @Override
            public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
                freeGradient[at] = stateGradient[offset] * (1 - state[offset] * state[offset]) - 2 * state[offset];
            }
        };
    }
}
