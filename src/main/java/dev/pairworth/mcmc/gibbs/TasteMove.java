package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.tastes.CorrelatedEffect;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Draws each judge's correlated tastes v, which have the prior precision Omega. Their conditional is normal (Albert and
 * Chib, 1993), so over that judge's rows the move is the normal step of {@link Move} with
 *
 * <pre>
 *   Q = Z'WZ + Omega,   g = Z'We - Omega v.
 * </pre>
 *
 * Judges who answered the same pairs share one Cholesky factor of Q.
 */
final class TasteMove implements Move {
    /** Judges, and the precision Z' W Z that their answers give. */
    private record Pattern(
            DMatrixRMaj gram, int[] judges, @Nullable TasteBatch batch) {}

    private final CorrelatedEffect effect;
    private final int dimension;
    private final double correlation;
    private final double[] weight;
    private final List<Pattern> patterns = new ArrayList<>();
    private final Cholesky root;

    private final double[] weighted;
    private final double[] steps;
    private final double[] step;

    TasteMove(Rows rows, CorrelatedEffect effect, double correlation) {
        this.effect = effect;
        this.correlation = correlation;
        dimension = effect.covariance().dimension();
        weight = rows.weight();
        root = new Cholesky(dimension);

        weighted = new double[rows.size()];
        steps = new double[effect.size()];
        step = new double[dimension];
        Buckets byJudge = rows.byJudge(effect.judges());
        Map<DoubleBuffer, IntStream.Builder> judges = new LinkedHashMap<>();
        for (int s = 0; s < effect.judges(); s++) {
            judges.computeIfAbsent(DoubleBuffer.wrap(gram(rows, byJudge.get(s))), gram -> IntStream.builder())
                    .add(s);
        }
        judges.forEach((gram, builder) -> {
            int[] members = builder.build().toArray();
            patterns.add(new Pattern(
                    DMatrixRMaj.wrap(dimension, dimension, gram.array()),
                    members,
                    members.length < TasteBatch.FEWEST ? null : new TasteBatch(effect, members)));
        });
    }

    private double[] gram(Rows rows, int[] answers) {
        DMatrixRMaj gram = new DMatrixRMaj(dimension + 1, dimension + 1);
        for (int r : answers) {
            int i = rows.first()[r];
            int j = rows.second()[r];
            gram.add(i, i, rows.weight()[r]);
            gram.add(j, j, rows.weight()[r]);
            gram.add(i, j, -rows.weight()[r]);
            gram.add(j, i, -rows.weight()[r]);
        }
        return CommonOps_DDRM.extract(gram, 0, dimension, 0, dimension).data;
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        DMatrixRMaj precision = effect.covariance().precision(chain.state());
        Vectors.multiply(weight, chain.residual(), weighted);
        Arrays.fill(steps, 0);
        effect.loading().pullBack(weighted, steps, 0);
        for (Pattern pattern : patterns) {
            root.factor(pattern.gram(), precision);
            TasteBatch batch = pattern.batch();
            if (batch != null) {
                batch.draw(precision.data, root.inverseRoot(), correlation, chain.state(), steps, random);
                continue;
            }
            for (int judge : pattern.judges()) {
                draw(judge, precision.data, chain.state(), random);
            }
        }
        effect.loading().addTo(chain.residual(), -1, steps, 0);
    }

    /** Replaces the judge's part of the likelihood gradient by the step taken. */
    private void draw(int judge, double[] precision, double[] state, Variates random) {
        int tastes = effect.offset(judge);
        int at = tastes - effect.offset();
        for (int i = 0; i < dimension; i++) {
            double gradient = steps[at + i];
            for (int j = 0; j < dimension; j++) {
                gradient -= precision[i * dimension + j] * state[tastes + j];
            }
            step[i] = gradient;
        }
        root.step(step, correlation, random);
        for (int i = 0; i < dimension; i++) {
            steps[at + i] = step[i];
            state[tastes + i] += step[i];
        }
        steps[at + dimension] = 0;
    }
}
