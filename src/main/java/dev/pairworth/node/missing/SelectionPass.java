package dev.pairworth.node.missing;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Rows;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.LogCdfTable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An answer y has the chance p(y), and is then skipped with the chance s(y). Answers count p(y) (1 - s(y)), and skips
 * the sum of p s over all y.
 */
final class SelectionPass implements RowPass {
    private static final LogCdfTable LOG_LOGISTIC = LogCdfTable.of(ErrorDistribution.LOGISTIC);

    private final SelectionBlock block;
    private final Rows rows;
    private final Likelihood likelihood;
    private final List<Effect> effects;
    private final int[] skippedRows;
    private final SkipOdds odds;
    private final Predictors predictors;
    private final Predictors byPredictors;
    private final double[] answering;
    private final double[] byOdds;
    private final double[] chances;
    private final double[] point = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];

    SelectionPass(Design design, SelectionBlock block) {
        this.block = block;
        rows = design.rows();
        likelihood = design.likelihood();
        effects = design.effects();
        skippedRows = IntStream.range(0, rows.size())
                .filter(row -> block.skipped()[row] > 0)
                .toArray();
        odds = new SkipOdds(block, likelihood);
        predictors = Predictors.of(design);
        byPredictors = Predictors.of(design);
        answering = new double[rows.size()];
        byOdds = new double[rows.size()];
        chances = new double[likelihood.outcomes()];
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        predictors.set(effects, state);
        odds.set(state);
        double sum = likelihood.logLikelihood(rows, predictors, state, byPredictors, gradient) + given(gradient);
        for (int row : skippedRows) {
            sum += skipped(row, state, gradient);
        }
        effects.forEach(effect -> effect.pullBack(byPredictors.get(effect.channel()), state, gradient));
        block.propensities().forEach(each -> each.pullBack(byOdds, gradient));
        return sum;
    }

    /** The sum of log(1 - s(y)) over the answers. Sets the derivatives by the rows' log odds. */
    private double given(double[] gradient) {
        for (int strength = 0; strength < rows.strengths(); strength++) {
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                answering[r] = -odds.at(r, strength);
            }
        }
        double sum = LOG_LOGISTIC.sum(answering, 0, rows.weight(), 0, rows.size(), byOdds, new double[1]);
        for (int strength = 0; strength < rows.strengths(); strength++) {
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                byOdds[r] = -byOdds[r];
                odds.pullBack(r, strength, byOdds[r], gradient);
            }
        }
        return sum;
    }

    /** The derivatives are those of log p(y) s(y), averaged over the unseen answer. */
    private double skipped(int row, double[] state, double[] gradient) {
        double total = odds.weigh(row, predictors.at(row, point), true, chances);
        for (int k = 0; k < chances.length; k++) {
            if (chances[k] > 0) {
                int outcome = k - chances.length / 2;
                double weight = block.skipped()[row] * chances[k] / total;
                likelihood.logProbability(state, outcome, point, byPoint, weight, gradient);
                byPredictors.add(row, weight, byPoint);
                double derivative = weight * SkipOdds.logistic(-odds.at(row, outcome));
                byOdds[row] += derivative;
                odds.pullBack(row, outcome, derivative, gradient);
            }
        }
        return block.skipped()[row] * Math.log(total);
    }
}
