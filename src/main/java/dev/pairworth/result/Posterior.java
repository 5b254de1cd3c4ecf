package dev.pairworth.result;

/**
 * The draws behind a Bayesian fit, and how they were made.
 *
 * @param sampler "gibbs" or "nuts"
 * @param iterations the iterations of each chain after warm-up, of which the draws are all or an even thinning
 * @param divergences the transitions of NUTS that diverged after warm-up
 * @param saturations those that were cut short at the longest trajectory allowed
 */
public record Posterior(
        Draws draws, String sampler, int warmup, int iterations, long seed, long divergences, long saturations)
        implements Inference {
    /** The method behind a posterior, which is always {@link Method#BAYES}. */
    @Override
    public Method method() {
        return Method.BAYES;
    }
}
