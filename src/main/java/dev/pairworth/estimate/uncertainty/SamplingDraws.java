package dev.pairworth.estimate.uncertainty;

import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.estimate.method.Estimator;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Variates;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * States drawn from the normal approximation to an estimate's sampling distribution. Judges' effects are drawn anew.
 */
public final class SamplingDraws {
    private static final int DRAWS = 1000;
    private static final double SMALLEST = 1e-4;

    private SamplingDraws() {}

    /**
     * The state at the estimate, and then the draws.
     *
     * @param neighbours states whose differences from the estimated one are a root of further uncertainty
     */
    public static float[][] states(
            Unknowns unknowns,
            Estimator.Solution solution,
            UnaryOperator<double[]> stateAt,
            List<double[]> neighbours,
            Variates random) {
        int size = unknowns.design().stateSize();
        double[] estimate = solution.optimum().x();
        // The parameters ride behind the state, so that each draw has its own covariance.
        Function<double[], double[]> both = x -> join(stateAt.apply(x), x);
        SamplingDistribution spread = SamplingDistribution.linearised(both, estimate, solution.root(), 0.01)
                .plus(neighbours.stream().map(state -> join(state, estimate)));
        return Stream.concat(
                        Stream.of(spread.estimate()),
                        Arrays.stream(spread.draws(DRAWS, size + estimate.length, random)))
                .map(drawn -> States.narrow(valid(
                        unknowns, Arrays.copyOf(drawn, size), Arrays.copyOfRange(drawn, size, drawn.length), random)))
                .toArray(float[][]::new);
    }

    private static double[] join(double[] a, double[] b) {
        return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
    }

    /** Reflects what must be positive, and lifts a covariance to the nearest valid one. */
    private static double[] valid(Unknowns unknowns, double[] state, double[] parameters, Variates random) {
        Design design = unknowns.design();
        for (PositiveBlock block : design.blocks(PositiveBlock.class)) {
            for (int slot = block.offset(); slot < block.offset() + block.size(); slot++) {
                state[slot] = Math.max(SMALLEST, Math.abs(state[slot]));
            }
            Arrays.sort(state, block.offset(), block.offset() + (block.ordered() ? block.size() : 0));
        }
        Iterator<DMatrixRMaj> matrices = unknowns.random().matrices(parameters).iterator();
        for (CorrelatedEffect effect : design.blocks(CorrelatedEffect.class)) {
            int d = effect.covariance().dimension();
            Symmetric eigen = Symmetric.decompose(CommonOps_DDRM.extract(matrices.next(), 0, d, 0, d));
            double least =
                    SMALLEST * Math.max(1, Arrays.stream(eigen.values()).max().orElseThrow());
            effect.covariance().store(state, eigen.map(value -> 1 / Math.max(value, least)));
        }
        design.blocks(SimilarityEffect.class)
                .forEach(effect -> state[effect.offset()] = Math.min(state[effect.offset()], 1 - SMALLEST));
        design.effects().stream().filter(Effect::perJudge).forEach(effect -> effect.draw(state, random));
        return state;
    }
}
