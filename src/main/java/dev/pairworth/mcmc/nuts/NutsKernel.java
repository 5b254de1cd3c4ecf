package dev.pairworth.mcmc.nuts;

import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.mcmc.Kernel;

/** One chain of NUTS, with a warm-up that learns the step size and the metric. */
public final class NutsKernel implements Kernel {
    private static final int MAX_DEPTH = 10;
    /** Before there is a metric, long trajectories cost much and teach little. */
    private static final int EARLY_DEPTH = 6;

    private static final int FIRST_WINDOW = 15;
    /** The last part of warm-up tunes only the step size. */
    private static final double FINAL_SHARE = 0.2;

    private final LogPosterior posterior;
    private final double targetAcceptance;
    private final Nuts nuts;
    private final Point point;
    private final double[] position;
    private Metric metric;
    private Target target;
    private double stepSize = 0.5;
    private long divergences;
    private long saturations;

    public NutsKernel(Design design, double targetAcceptance, Variates random) {
        this.targetAcceptance = targetAcceptance;
        posterior = new LogPosterior(design);
        position = posterior.start(random);
        nuts = new Nuts(position.length, random);
        point = new Point(position.length);
        metric = Metric.identity(position.length);
        target = posterior::evaluate;
        Vectors.copy(position, point.position);
        point.evaluate(target);
    }

    @Override
    public void warmUp(int iterations, Runnable afterEach) {
        int left = (int) (iterations * (1 - FINAL_SHARE));
        int last = iterations - left;
        for (int window = 0; left >= FIRST_WINDOW; window++) {
            // The first two windows are short because their draws are still on the way to the posterior.
            int length = FIRST_WINDOW << Math.max(0, window - 1);
            length = left < 3L * length ? left : length;
            MetricWindow draws = new MetricWindow(position.length, posterior.sharedDimension(), length);
            double[] gradient = new double[position.length];
            tune(length, window < 2 ? EARLY_DEPTH : MAX_DEPTH, () -> {
                metric.toOriginal(point.position, position);
                metric.toOriginalGradient(point.gradient, gradient);
                draws.add(position, gradient);
                afterEach.run();
            });
            metric = draws.estimate(metric);
            target = metric.apply(posterior::evaluate);
            metric.toRound(position, point.position);
            point.evaluate(target);
            left -= length;
        }
        tune(left + last, MAX_DEPTH, afterEach);
    }

    private void tune(int iterations, int maxDepth, Runnable afterEach) {
        StepSize tuner = StepSize.search(step -> nuts.trial(target, point, step), stepSize, targetAcceptance);
        for (int i = 0; i < iterations; i++) {
            tuner.learn(
                    nuts.transition(target, point, tuner.current(), maxDepth).acceptance());
            afterEach.run();
        }
        stepSize = tuner.settled();
    }

    @Override
    public void advance() {
        Nuts.Outcome outcome = nuts.transition(target, point, stepSize, MAX_DEPTH);
        divergences += outcome.diverged() ? 1 : 0;
        saturations += outcome.saturated() ? 1 : 0;
    }

    @Override
    public double[] state() {
        metric.toOriginal(point.position, position);
        return posterior.state(position);
    }

    @Override
    public long divergences() {
        return divergences;
    }

    @Override
    public long saturations() {
        return saturations;
    }
}
