package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Priors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Moves each threshold while every latent keeps its relative place in its interval. Given the latents themselves, a
 * threshold could move only as far as the nearest of them (Cowles, 1996).
 *
 * <p>Let the interval of comparison c have its lower end shifted by b_c and its length multiplied by r_c, which is 1 if
 * it has no upper end. A latent at the height h_c above the lower end then moves by b_c + (r_c - 1) h_c, and
 *
 * <pre>
 *   log pi(tau) = log p(tau) + sum_c (log r_c - (e_c + b_c + (r_c - 1) h_c)^2 / 2),   for thresholds tau in order.
 * </pre>
 *
 * <ol>
 *   <li>One pass gathers the sums that this density needs, for each strength of outcome.
 *   <li>Each threshold in turn is slice-sampled.
 *   <li>The latents are carried along.
 * </ol>
 */
final class ThresholdMove implements Move {
    private final Rows rows;
    private final Cumulative likelihood;
    private final PositiveBlock thresholds;
    private final Interval[] intervals;
    private final double width;

    ThresholdMove(Design design) {
        rows = design.rows();
        likelihood = Cumulative.of(design);
        thresholds = likelihood.thresholds();
        intervals = IntStream.range(0, rows.strengths())
                .filter(strength -> rows.start()[strength] < rows.start()[strength + 1])
                .mapToObj(Interval::new)
                .toArray(Interval[]::new);
        width = 3 / Math.sqrt(1 + rows.total());
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        // 1. The sums.
        for (Interval interval : intervals) {
            interval.gather(chain);
        }
        // 2. The thresholds.
        for (int k = 0; k < thresholds.size(); k++) {
            int slot = thresholds.offset() + k;
            double start = state[slot];
            double floor = k == 0 ? 0 : state[slot - 1];
            double ceiling = k + 1 == thresholds.size() ? Double.POSITIVE_INFINITY : state[slot + 1];
            DoubleUnaryOperator logDensity = shift -> {
                state[slot] = start + shift;
                return state[slot] > floor && state[slot] < ceiling
                        ? logDensity(state, slot)
                        : Double.NEGATIVE_INFINITY;
            };
            state[slot] = start + SliceSampler.step(logDensity, width, random);
        }
        // 3. The latents.
        for (Interval interval : intervals) {
            interval.carry(chain);
        }
    }

    private double logDensity(double[] state, int slot) {
        double sum = Priors.logDensity(thresholds.prior(), state[slot]);
        for (Interval interval : intervals) {
            sum += interval.logDensity(state);
        }
        return sum;
    }

    /** The latents of one strength. A row's b is the shift times its factor on the thresholds; r is the stretch. */
    private final class Interval {
        private final int strength;
        private double lower;
        private double length;
        private double count;
        private double factors;
        private double heights;
        private double squaredHeights;
        private double residuals;
        private double products;

        Interval(int strength) {
            this.strength = strength;
        }

        void gather(Augmented chain) {
            lower = likelihood.lower(chain.state(), strength);
            length = likelihood.upper(chain.state(), strength) - lower;
            count = 0;
            factors = 0;
            heights = 0;
            residuals = 0;
            squaredHeights = chain.scatter().length == 0
                    ? 0
                    : Vectors.sum(
                            chain.scatter(),
                            rows.start()[strength],
                            rows.start()[strength + 1] - rows.start()[strength]);
            products = squaredHeights;
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                double weight = rows.weight()[r];
                double factor = chain.stretch(r);
                double height = chain.latent()[r] - factor * lower;
                count += weight;
                factors += weight * factor * factor;
                heights += weight * factor * height;
                squaredHeights += weight * height * height;
                residuals += weight * factor * chain.residual()[r];
                products += weight * height * chain.residual()[r];
            }
        }

        double logDensity(double[] state) {
            double shift = shift(state);
            double growth = stretch(state) - 1;
            return count * Math.log(1 + growth)
                    - shift * (residuals + 0.5 * shift * factors + growth * heights)
                    - growth * (products + 0.5 * growth * squaredHeights);
        }

        void carry(Augmented chain) {
            double shift = shift(chain.state());
            double stretch = stretch(chain.state());
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                double change = (shift - (stretch - 1) * lower) * chain.stretch(r) + (stretch - 1) * chain.latent()[r];
                chain.latent()[r] += change;
                chain.residual()[r] += change;
            }
            if (chain.scatter().length > 0) {
                Vectors.scale(
                        chain.scatter(),
                        rows.start()[strength],
                        rows.start()[strength + 1] - rows.start()[strength],
                        stretch * stretch);
            }
        }

        private double shift(double[] state) {
            return likelihood.lower(state, strength) - lower;
        }

        private double stretch(double[] state) {
            return Double.isInfinite(length)
                    ? 1
                    : (likelihood.upper(state, strength) - likelihood.lower(state, strength)) / length;
        }
    }
}
