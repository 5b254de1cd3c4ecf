package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Prior;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Updates an effect that gives each group j of rows, such as a judge's, a log factor x_j on the thresholds. The latents
 * keep their relative places in their intervals, as in {@link ThresholdMove}. When x_j rises by t, a latent moves by
 * (exp(t) - 1) v_c, where its travel v_c is z_c between two thresholds, and the threshold itself beyond the highest.
 * With n_j latents between two thresholds,
 *
 * <pre>
 *   l_j(t) = n_j t - sum_c (e_c + (exp(t) - 1) v_c)^2 / 2,
 *   log pi(t) = l_j(t) - (x_j + t)^2 / (2 sd^2).
 * </pre>
 *
 * <ol>
 *   <li>Each x_j is slice-sampled from that density.
 *   <li>An unknown sd is drawn given the values, and then along with them (Yu and Meng, 2011). A factor exp(t) on both
 *       has the log density log p(sd exp(t)) + t + sum_j l_j((exp(t) - 1) x_j).
 *   <li>The latents are carried along.
 *   <li>The common thresholds grow by exp(t) as every x_j falls by t. This group move changes no row, so only the
 *       priors have a say.
 * </ol>
 */
final class CautionMove implements Move {
    private final Rows rows;
    private final Cumulative likelihood;
    private final IndependentEffect effect;
    private final Optional<Prior> prior;
    private final SparseColumns columns;
    /** How far a row's latent moves as its thresholds double. */
    private final double[] travel;

    /** Each group's n, and its sums of squared travels and of travels times residuals. */
    private final double[] bounded;

    private final double[] squares;
    private final double[] products;
    private final double[] start;

    CautionMove(Design design, IndependentEffect effect, Optional<Prior> prior) {
        this.effect = effect;
        this.prior = prior;
        rows = design.rows();
        likelihood = Cumulative.of(design);
        columns = effect.loading().columns();
        travel = new double[rows.size()];
        double[] ones = new double[rows.size()];
        Arrays.fill(ones, 0, firstUnbounded(), 1);
        bounded = IntStream.range(0, effect.size())
                .mapToDouble(j -> columns.dot(j, ones, rows.weight()))
                .toArray();
        squares = new double[effect.size()];
        products = new double[effect.size()];
        start = new double[effect.size()];
    }

    /** Whether each row is in exactly one of its groups. */
    static boolean suits(IndependentEffect effect, Rows rows) {
        SparseColumns columns = effect.loading().columns();
        return effect.channel() == Channel.THRESHOLD
                && columns.row().length == rows.size()
                && Arrays.stream(columns.row()).distinct().count() == rows.size()
                && Arrays.stream(columns.value()).allMatch(value -> value == 1);
    }

    private int firstUnbounded() {
        return rows.start()[rows.strengths() - 1];
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        System.arraycopy(state, effect.offset(), start, 0, start.length);
        gather(chain);
        // 1. The values.
        for (int j = 0; j < start.length; j++) {
            moveValue(j, state, random);
        }
        // 2. Their sd.
        prior.ifPresent(own -> moveSd(own, state, random));
        // 3. The latents.
        for (int j = 0; j < start.length; j++) {
            carry(j, chain);
        }
        // 4. The level.
        tradeLevel(chain, random);
    }

    private void gather(Augmented chain) {
        int open = firstUnbounded();
        double highest = likelihood.lower(chain.state(), rows.strengths() - 1);
        System.arraycopy(chain.latent(), 0, travel, 0, open);
        for (int r = open; r < travel.length; r++) {
            travel[r] = highest * chain.stretch()[r];
        }
        for (int j = 0; j < start.length; j++) {
            double own = 0;
            double shared = 0;
            for (int e = columns.start()[j]; e < columns.start()[j + 1]; e++) {
                int r = columns.row()[e];
                double scatter = r < open ? chain.scatter(r) : 0;
                own += rows.weight()[r] * travel[r] * travel[r] + scatter;
                shared += rows.weight()[r] * travel[r] * chain.residual()[r] + scatter;
            }
            squares[j] = own;
            products[j] = shared;
        }
    }

    /** The log density of a group's latents with their Jacobian, l_j, if the group had this value. */
    private double logDensity(int group, double value) {
        double t = value - start[group];
        double growth = Math.exp(t) - 1;
        return bounded[group] * t - growth * (products[group] + 0.5 * growth * squares[group]);
    }

    private void moveValue(int group, double[] state, Variates random) {
        double precision = effect.precision(state, group);
        double value = start[group];
        state[effect.offset() + group] += SliceSampler.within(
                t -> (t == 0 ? 0 : logDensity(group, value + t)) - 0.5 * precision * (value + t) * (value + t),
                6 / Math.sqrt(precision + bounded[group]),
                random);
    }

    private void moveSd(Prior own, double[] state, Variates random) {
        int slot = effect.sds().slots()[0];
        int count = start.length;
        DoubleUnaryOperator logPrior = SdMove.logPrior(own, state, slot);
        SdMove.moveGivenValues(
                state,
                slot,
                logPrior,
                count,
                Vectors.dot(state, effect.offset(), state, effect.offset(), count),
                random);
        double factor = Math.exp(SliceSampler.step(
                t -> {
                    double sum = logPrior.applyAsDouble(t);
                    double growth = Math.exp(t);
                    for (int j = 0; j < count; j++) {
                        sum += logDensity(j, growth * state[effect.offset() + j]);
                    }
                    return sum;
                },
                Math.min(1, 5 / Math.sqrt(count)),
                random));
        state[slot] *= factor;
        Vectors.scale(state, effect.offset(), count, factor);
    }

    private void carry(int group, Augmented chain) {
        double t = chain.state()[effect.offset() + group] - start[group];
        double factor = Math.exp(t);
        int open = firstUnbounded();
        for (int e = columns.start()[group]; e < columns.start()[group + 1]; e++) {
            int r = columns.row()[e];
            chain.latent()[r] += (factor - 1) * travel[r];
            chain.residual()[r] += (factor - 1) * travel[r];
            chain.logStretch()[r] += t;
            chain.stretch()[r] *= factor;
            if (chain.scatter().length > 0 && r < open) {
                chain.scatter()[r] *= factor * factor;
            }
        }
    }

    private void tradeLevel(Augmented chain, Variates random) {
        double[] state = chain.state();
        DoubleUnaryOperator logPrior = likelihood.thresholds().rescaledLogPrior(state);
        double precision = start.length * effect.precision(state, 0);
        double mean = Vectors.mean(state, effect.offset(), start.length);
        double t = SliceSampler.step(
                shift -> logPrior.applyAsDouble(shift) - 0.5 * precision * (mean - shift) * (mean - shift),
                3 / Math.sqrt(precision + 1),
                random);
        likelihood.thresholds().rescale(state, Math.exp(t));
        for (int j = 0; j < start.length; j++) {
            state[effect.offset() + j] -= t;
        }
        for (int r = 0; r < travel.length; r++) {
            chain.logStretch()[r] -= t;
        }
        Vectors.scale(chain.stretch(), 0, travel.length, Math.exp(-t));
    }
}
