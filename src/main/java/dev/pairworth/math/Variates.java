package dev.pairworth.math;

import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** One stream of random numbers. Not for use by two threads. */
public final class Variates {
    private final JumpableUniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final ZigguratSampler.Exponential exponential;

    private Variates(JumpableUniformRandomProvider source) {
        this.source = source;
        normal = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    public static Variates seeded(long seed) {
        return new Variates((JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed));
    }

    /**
     * Hands over this stream as it stands, and jumps far ahead. Splitting the result again would overlap its siblings.
     */
    public Variates split() {
        return new Variates((JumpableUniformRandomProvider) source.jump());
    }

    /** Uniform on the open interval (0, 1). */
    public double uniform() {
        return ((source.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Uniform on 0 to bound - 1. */
    public int below(int bound) {
        return source.nextInt(bound);
    }

    public void shuffle(Object[] items) {
        ArraySampler.shuffle(source, items);
    }

    public double normal() {
        return normal.sample();
    }

    /** A draw of t from the normal density that is proportional to exp(gradient t - precision t^2 / 2). */
    public double normalStep(double gradient, double precision) {
        return gradient / precision + normal() / Math.sqrt(precision);
    }

    /** Fills an array with normals of the given sd. */
    public void normals(double[] into, double sd) {
        for (int i = 0; i < into.length; i++) {
            into[i] = sd * normal.sample();
        }
    }

    public double exponential() {
        return exponential.sample();
    }

    /** Gamma with rate 1. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1).sample();
    }

    /** Poisson; beyond a mean of a billion, its normal limit. */
    public double poisson(double mean) {
        return mean > 1e9
                ? Math.rint(mean + Math.sqrt(mean) * normal())
                : PoissonSampler.of(source, mean).sample();
    }

    /** Binomial. Many trials are halved at their median uniform, which is a beta variate (Devroye, 1986). */
    public double binomial(double trials, double p) {
        if (trials > 32) {
            double rank = Math.floor(trials / 2) + 1;
            double below = gamma(rank);
            double median = below / (below + gamma(trials + 1 - rank));
            return median < p
                    ? rank + binomial(trials - rank, (p - median) / (1 - median))
                    : binomial(rank - 1, p / median);
        }
        int successes = 0;
        for (int i = 0; i < trials; i++) {
            successes += uniform() < p ? 1 : 0;
        }
        return successes;
    }

    /** The Metropolis test: true with probability min(1, exp(logRatio)), and false for NaN. */
    public boolean accepts(double logRatio) {
        return logRatio > -exponential();
    }
}
