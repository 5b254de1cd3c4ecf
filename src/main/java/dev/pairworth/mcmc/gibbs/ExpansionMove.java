package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Parameter expansion (Liu and Wu, 1999): multiplies the latents, effects, sds and thresholds by one factor, which
 * changes no outcome. The overall scale is otherwise the slowest direction.
 */
record ExpansionMove(Design design) implements Move {
    @Override
    public void apply(Augmented chain, Variates random) {
        double[] weight = design.rows().weight();
        double[] residual = chain.residual();
        double count = 0;
        double sum = Arrays.stream(chain.scatter()).sum();
        for (int r = 0; r < weight.length; r++) {
            count += weight[r];
            sum += weight[r] * residual[r] * residual[r];
        }
        double latents = count;
        double squares = sum;
        DoubleUnaryOperator logPrior = design.rescaledLogPrior(chain.state());
        double factor = Math.exp(Slice.step(
                t -> latents * t - 0.5 * squares * Math.exp(2 * t) + logPrior.applyAsDouble(t),
                2 / Math.sqrt(latents),
                random));
        design.rescale(chain.state(), factor);
        Vectors.scale(residual, 0, residual.length, factor);
        Vectors.scale(chain.latent(), 0, residual.length, factor);
        Vectors.scale(chain.scatter(), 0, chain.scatter().length, factor * factor);
    }
}
