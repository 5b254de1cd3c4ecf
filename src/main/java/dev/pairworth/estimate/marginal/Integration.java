package dev.pairworth.estimate.marginal;

import dev.pairworth.design.Likelihood;
import dev.pairworth.math.NormalRule;
import dev.pairworth.math.SobolPoints;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A way to integrate judges' effects out, at one level of precision. Judges share its points. */
public final class Integration {
    private static final int RECTANGLE_POINTS = 512;

    private final int level;
    private final boolean rectangles;
    private final Map<Integer, NormalRule> rules = new ConcurrentHashMap<>();
    private final Map<Integer, SobolPoints> cubes = new ConcurrentHashMap<>();

    /** Even where rectangles are allowed, the judges whose answers do not suit them get quadrature. */
    public Integration(int level, boolean rectangles) {
        this.level = level;
        this.rectangles = rectangles;
    }

    int level() {
        return level;
    }

    /** The next level of precision, which has about four times the points. */
    Integration finer() {
        return new Integration(level + 1, rectangles);
    }

    /** Judges with different variants get different points, so that the errors do not add up. */
    JudgeLikelihood of(Answers answers, Likelihood likelihood, long variant) {
        if (rectangles && JudgeRectangle.suits(answers)) {
            SobolPoints cube = cubes.computeIfAbsent(
                    (int) answers.total() - 1, d -> SobolPoints.of(d, RECTANGLE_POINTS << (2 * level)));
            return new JudgeRectangle(answers, cube.shifted(variant));
        }
        return new JudgeIntegral(
                answers, likelihood, rules.computeIfAbsent(answers.dimension(), d -> NormalRule.of(d, level)), variant);
    }
}
