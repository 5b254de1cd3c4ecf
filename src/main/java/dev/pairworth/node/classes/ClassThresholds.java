package dev.pairworth.node.classes;

import dev.pairworth.design.Channel;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.List;

/**
 * What the judges' classes add to the threshold channel. The values are those of the classes, so it has none itself.
 */
public record ClassThresholds(ClassEffect classes) implements Effect {
    @Override
    public String name() {
        return classes.name();
    }

    @Override
    public int offset() {
        return classes.offset();
    }

    @Override
    public int size() {
        return 0;
    }

    @Override
    public Channel channel() {
        return Channel.THRESHOLD;
    }

    @Override
    public boolean perJudge() {
        return true;
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        for (int r = 0; r < byRow.length; r++) {
            byRow[r] += Vectors.dot(
                    state,
                    offset() + classes.judge()[r] * classes.classes(),
                    state,
                    classes.thresholds().offset(),
                    classes.classes());
        }
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {}

    @Override
    public void draw(double[] state, Variates random) {}

    @Override
    public CovarianceRoot root() {
        return classes.root();
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of();
    }

    @Override
    public Transform transform() {
        return new Transform.Zeros(offset(), 0);
    }
}
