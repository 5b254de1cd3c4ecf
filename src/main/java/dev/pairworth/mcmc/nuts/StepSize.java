package dev.pairworth.mcmc.nuts;

import java.util.function.DoubleUnaryOperator;

/**
 * Tunes the step size h towards a mean acceptance probability by dual averaging (Hoffman and Gelman, 2014). After m
 * transitions, with H for the damped mean of the target less the acceptance,
 *
 * <pre>
 *   log h = shrinkageTarget - sqrt(m) H / SHRINKAGE,   up to a quarter turn.
 * </pre>
 */
final class StepSize {
    /** A quarter turn, which on a standard normal gives an independent draw. */
    static final double LARGEST = Math.PI / 2;

    /** The tuned step varies below its limit, so an average above this means that the limit is what holds it. */
    static final double NEARLY_LARGEST = 1.38;

    private static final double SHRINKAGE = 0.1;
    private static final double DELAY = 10;
    private static final double DECAY = 0.75;

    private final double targetAcceptance;
    private final double shrinkageTarget;
    private double meanShortfall;
    private double logCurrent;
    private double logAverage;
    private int count;

    StepSize(double start, double targetAcceptance) {
        this.targetAcceptance = targetAcceptance;
        shrinkageTarget = Math.log(Math.min(LARGEST, 1.5 * start));
        logCurrent = Math.log(start);
        logAverage = logCurrent;
    }

    /** Starts from a step size at which one step is accepted about half the time. */
    static StepSize search(DoubleUnaryOperator acceptance, double guess, double targetAcceptance) {
        double step = Math.min(guess, LARGEST);
        boolean growing = acceptance.applyAsDouble(step) > 0.5;
        for (int i = 0;
                i < 60
                        && (!growing || 2 * step <= LARGEST)
                        && (acceptance.applyAsDouble(growing ? 2 * step : step) > 0.5) == growing;
                i++) {
            step *= growing ? 2 : 0.5;
        }
        return new StepSize(step, targetAcceptance);
    }

    void learn(double acceptance) {
        count++;
        meanShortfall += (targetAcceptance - acceptance - meanShortfall) / (count + DELAY);
        meanShortfall = Math.max(meanShortfall, (shrinkageTarget - Math.log(LARGEST)) * SHRINKAGE / Math.sqrt(count));
        logCurrent = shrinkageTarget - Math.sqrt(count) / SHRINKAGE * meanShortfall;
        logAverage += (logCurrent - logAverage) * Math.pow(count, -DECAY);
    }

    double current() {
        return Math.exp(logCurrent);
    }

    /** The step size to keep after warm-up. */
    double settled() {
        return Math.exp(logAverage) > NEARLY_LARGEST ? LARGEST : Math.exp(logAverage);
    }
}
