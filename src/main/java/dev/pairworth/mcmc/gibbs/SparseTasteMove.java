package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.node.tastes.UnstructuredCovariance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws the correlated tastes u ~ N(0, S) of judges who gave fewer answers than there are objects. Let r = e + Zu be a
 * judge's residuals without the tastes. Then
 *
 * <pre>
 *   r ~ N(0, C),   C = Z S Z' + W^-1,   u | r ~ N(S Z' C^-1 r, S - S Z' C^-1 Z S).
 * </pre>
 *
 * <ol>
 *   <li>So few answers hardly tell error from a taste for each object. Now and then the move therefore goes along the
 *       {@link TasteRidge}. For m more latents than rows, with the scatter V within rows, its l(t) is
 *       m t - exp(2 t) V / 2 + the sum over judges of log N(r; 0, exp(-2 t) (Z S(t) Z' + W^-1)).
 *   <li>A draw from the prior is corrected by what it leaves of r (Hoffman and Ribak, 1991), which needs no matrix
 *       larger than C. For the correlation a, and draws v of the tastes and n of the errors shrunk by sqrt(1 - a^2),
 *       u becomes a u + v + S Z' C^-1 ((1 - a) r - Zv - n).
 * </ol>
 */
final class SparseTasteMove implements Move {
    private static final int RIDGE_PERIOD = 3;

    private final Rows rows;
    private final CorrelatedEffect effect;
    private final UnstructuredCovariance covariance;
    private final double correlation;
    private final int[] answers;
    private final AnswerCovariances covariances;

    /** The residuals without the tastes, judge by judge. */
    private final double[] gaps;

    private final double[] solved;
    private final double[] byRow;
    /** A vector for each judge, stored object by object. */
    private final double[][] columns;

    private final double[][] mixed;
    private final double[] steps;
    private final TasteRidge ridge;
    private int phase;

    SparseTasteMove(Design design, CorrelatedEffect effect, double correlation) {
        this.effect = effect;
        this.correlation = correlation;
        rows = design.rows();
        covariance = effect.covariance();
        Buckets byJudge = rows.byJudge(effect.judges());
        answers = byJudge.items();
        covariances = new AnswerCovariances(rows, byJudge);

        gaps = new double[rows.size()];
        solved = new double[rows.size()];
        byRow = new double[rows.size()];
        columns = new double[covariance.dimension()][effect.judges()];
        mixed = new double[covariance.dimension()][effect.judges()];
        steps = new double[effect.size()];
        ridge = new TasteRidge(design, covariance, Math.min(2, 20 / Math.sqrt(rows.total())));
    }

    /** Whether it costs less than a {@link TasteMove}. */
    static boolean suits(Rows rows, CorrelatedEffect effect) {
        int[] start = rows.byJudge(effect.judges()).start();
        return IntStream.range(0, effect.judges())
                        .mapToDouble(s -> Math.pow(start[s + 1] - start[s], 3))
                        .average()
                        .orElseThrow()
                <= Math.pow(effect.covariance().dimension(), 3);
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        effect.addTo(chain.residual(), chain.state());
        boolean fresh = phase == 0;
        phase = (phase + 1) % RIDGE_PERIOD;
        // 1. The ridge, after which the old tastes say nothing.
        if (fresh) {
            moveAlongRidge(chain, random);
        }
        // 2. The tastes.
        draw(chain, fresh ? 0 : correlation, random);
        effect.loading().addTo(chain.residual(), -1, chain.state(), effect.offset());
    }

    @Override
    public void endWarmup() {
        ridge.endWarmup();
    }

    private void moveAlongRidge(Augmented chain, Variates random) {
        covariances.set(covariance.overObjects(chain.state()));
        Arrays.setAll(gaps, k -> chain.residual()[answers[k]]);
        double scatter = Vectors.sum(chain.scatter(), 0, chain.scatter().length);
        double repeats = rows.total() - rows.size();
        ridge.move(chain, s -> repeats * s - 0.5 * scatter * Math.exp(2 * s) + logMarginal(s), random);
    }

    private double logMarginal(double t) {
        double logDeterminant = covariances.factor(Math.exp(-2 * t));
        Vectors.copy(gaps, solved);
        covariances.solveLower(solved);
        return -0.5 * (logDeterminant + Vectors.dot(solved, solved));
    }

    private void draw(Augmented chain, double kept, Variates random) {
        double[] state = chain.state();
        double noise = Math.sqrt(1 - kept * kept);
        DMatrixRMaj all = covariance.overObjects(state);
        double[][] axes = covariance.root(state).inverseRoot();
        covariances.set(all);
        covariances.factor(1);
        for (double[] column : columns) {
            random.normals(column, noise);
        }
        mix((i, j) -> j < i ? 0 : axes[j][i]);
        Vectors.scale(state, effect.offset(), effect.size(), kept);
        addSteps(state);
        Arrays.fill(byRow, 0);
        effect.loading().addTo(byRow, 1, steps, 0);
        for (int k = 0; k < answers.length; k++) {
            int r = answers[k];
            solved[k] =
                    (1 - kept) * chain.residual()[r] - byRow[r] - noise * random.normal() / Math.sqrt(rows.weight()[r]);
        }
        covariances.solveLower(solved);
        covariances.solveUpper(solved);
        pullBack();
        mix(all::get);
        addSteps(state);
    }

    private interface Matrix {
        double at(int row, int column);
    }

    /** Sets the steps to a matrix times each judge's column. Loops run along the judges, so they vectorise. */
    private void mix(Matrix matrix) {
        int d = columns.length;
        for (int i = 0; i < d; i++) {
            Arrays.fill(mixed[i], 0);
            for (int j = 0; j < d; j++) {
                Vectors.addScaled(mixed[i], matrix.at(i, j), columns[j]);
            }
            for (int s = 0; s < mixed[i].length; s++) {
                steps[s * (d + 1) + i] = mixed[i][s];
            }
        }
    }

    private void pullBack() {
        for (double[] column : columns) {
            Arrays.fill(column, 0);
        }
        for (int k = 0; k < answers.length; k++) {
            int r = answers[k];
            if (rows.first()[r] < columns.length) {
                columns[rows.first()[r]][rows.judge()[r]] += solved[k];
            }
            if (rows.second()[r] < columns.length) {
                columns[rows.second()[r]][rows.judge()[r]] -= solved[k];
            }
        }
    }

    private void addSteps(double[] state) {
        for (int i = 0; i < steps.length; i++) {
            state[effect.offset() + i] += steps[i];
        }
    }
}
