package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.List;

/** An effect whose values are the judges' reliabilities less 1, in the order of the judges. */
public interface JudgeReliabilities extends Effect {
    /** The effects that make up the worths. */
    List<Effect> scaled();

    /**
     * The expected reliability of a new judge under a state of a fitted design, or 1 if it has no reliabilities. It is
     * the judges' plain mean, which differs from 1 where they did not answer equally often.
     */
    static double ofNewJudge(Design design, double[] state) {
        return 1
                + design.blocks(JudgeReliabilities.class).stream()
                        .mapToDouble(effect -> Vectors.mean(state, effect.offset(), effect.size()))
                        .sum();
    }

    /** Adds to each row's lead what it would have from a judge of that mean reliability. */
    void addExpected(double[] byRow, double[] state);
}
