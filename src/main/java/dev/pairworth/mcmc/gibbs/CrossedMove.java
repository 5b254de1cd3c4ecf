package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.math.ConjugateGradients;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.Arrays;
import java.util.List;

/**
 * Draws any number of independent effects x at once, by conjugate gradients on their sparse precision (Pandolfi,
 * Papaspiliopoulos and Zanella, 2024). A Metropolis test keeps it exact however early they stop (Gilavert, Moussaoui
 * and Idier, 2015). The conditional is
 *
 * <pre>
 *   log pi(x) = b'x - x'Qx / 2,   Q = Z'WZ + D,   b = Z'W (e + Zx).
 * </pre>
 *
 * <ol>
 *   <li>An auxiliary v ~ N(b + cQx, cQ) is drawn. Given v, the values are normal with the precision (1 + c) Q.
 *   <li>Their mean m solves (1 + c) Qm = v. Conjugate gradients approximate it, from v alone.
 *   <li>The proposal 2m - x is its own inverse. Its log acceptance ratio is the step times the remainder v - (1 + c)
 *       Qm.
 * </ol>
 */
final class CrossedMove implements Move {
    /** The constant c, which over-relaxes: successive draws have the correlation (c - 1) / (c + 1). */
    private static final double MEMORY = 0.1;

    /** The solver's tolerance, small enough for about nine proposals in ten to be accepted. */
    private static final double GOAL = 1e-3;

    private final Stack stack;
    private final int mostSteps;
    private final ConjugateGradients solver;
    private final double[] weight;
    private final double[] squares;
    private final double[] byRow;
    private final double[] values;
    private final double[] prior;
    private final double[] inverseDiagonal;
    private final double[] remainder;
    private final double[] step;
    private long steps;

    CrossedMove(Rows rows, List<IndependentEffect> effects, int mostSteps) {
        stack = new Stack(effects);
        this.mostSteps = mostSteps;
        weight = rows.weight();
        squares = effects.stream()
                .flatMapToDouble(effect -> Arrays.stream(effect.loading().squares(weight)))
                .toArray();
        solver = new ConjugateGradients(squares.length, this::multiply);
        byRow = new double[rows.size()];
        values = new double[squares.length];
        prior = new double[squares.length];
        inverseDiagonal = new double[squares.length];
        remainder = new double[squares.length];
        step = new double[squares.length];
    }

    /** How many products with Q it has taken so far. */
    long steps() {
        return steps;
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        gather(chain.state());
        // 1. The auxiliary.
        perturb(chain.residual(), random);
        // 2. The mean.
        steps += solver.solve(inverseDiagonal, remainder, GOAL, mostSteps, step);
        // 3. The mirror image.
        for (int j = 0; j < step.length; j++) {
            step[j] = 2 * (step[j] / (1 + MEMORY) - values[j]);
        }
        if (random.accepts(Vectors.dot(step, remainder))) {
            stack.move(chain, step);
        }
    }

    private void gather(double[] state) {
        int at = 0;
        for (IndependentEffect effect : stack.effects()) {
            for (int i = 0; i < effect.size(); i++, at++) {
                values[at] = state[effect.offset() + i];
                prior[at] = effect.precision(state, i);
                inverseDiagonal[at] = 1 / (squares[at] + prior[at]);
            }
        }
    }

    /** Sets the remainder to a draw of v. */
    private void perturb(double[] residual, Variates random) {
        for (int r = 0; r < byRow.length; r++) {
            byRow[r] = residual[r] + Math.sqrt(MEMORY / weight[r]) * random.normal();
        }
        stack.addTo(byRow, 1 + MEMORY, values);
        Vectors.multiply(weight, byRow, byRow);
        for (int j = 0; j < values.length; j++) {
            remainder[j] = MEMORY * prior[j] * values[j] + Math.sqrt(MEMORY * prior[j]) * random.normal();
        }
        stack.pullBack(byRow, remainder);
    }

    private void multiply(double[] vector, double[] product) {
        Arrays.fill(byRow, 0);
        stack.addTo(byRow, 1, vector);
        Vectors.multiply(weight, byRow, byRow);
        Vectors.multiply(prior, vector, product);
        stack.pullBack(byRow, product);
    }
}
