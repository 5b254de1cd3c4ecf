package dev.pairworth.design;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Slices.Share;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A family of outcomes, bound to a scale. Its own parameters, such as thresholds, begin the state. An outcome is a
 * signed grade or a margin, and a point holds the value of each {@link Channel}.
 */
public interface Likelihood {
    Block parameters();

    Grades grades();

    /** Whether grades come from thresholds on a normal latent value. */
    default boolean isProbit() {
        return false;
    }

    /** Whether outcomes are numbers with a density. Unlike a grade, one of those bounds a lead on both sides. */
    default boolean isContinuous() {
        return marginColumn().isPresent();
    }

    /** Whether an outcome is the lead plus a normal error, so that its log density is quadratic in the lead. */
    default boolean isNormal() {
        return false;
    }

    /** The column that a simulation writes its outcomes to, if they are continuous. */
    default Optional<String> marginColumn() {
        return Optional.empty();
    }

    /** The inverse of Fisher's information on the lead in one comparison, if that is the same at every lead. */
    default OptionalDouble leadVariance(double[] state) {
        return OptionalDouble.empty();
    }

    /** About Fisher's information on the lead in one comparison of equals. */
    double information();

    /** The sd of a normal error that would make chances change as fast with the lead. */
    default double errorSd(double[] state) {
        return Math.sqrt(2 / Math.PI / information());
    }

    /** The log probability, or density, of an outcome. */
    double logProbability(double[] state, double outcome, double[] point);

    /** Returns the log probability, sets its gradient by the point, and adds the weighted one by the parameters. */
    double logProbability(
            double[] state, double outcome, double[] point, double[] byPoint, double weight, double[] gradient);

    /** Sets a start for a search, from the rows' outcomes. */
    void start(Rows rows, double[] parameters);

    default boolean isValid(double[] parameters) {
        return true;
    }

    /** The number of places in an array of chances: one for each strength on either side, and one for a tie. */
    default int outcomes() {
        return 2 * grades().strongest() + 1;
    }

    /** Sets the probability of each outcome at a point, from the second side's best to the first's. */
    default double[] chances(double[] state, double[] point, double[] into) {
        for (int k = 0; k < into.length; k++) {
            int outcome = k - grades().strongest();
            into[k] = outcome == 0 && !grades().ties() ? 0 : Math.exp(logProbability(state, outcome, point));
        }
        return into;
    }

    /** The first side's chance of a win, and half that of a tie. */
    default double expectedScore(double[] state, double[] point) {
        double[] chances = chances(state, point, new double[outcomes()]);
        int tie = chances.length / 2;
        return chances[tie] / 2 + Vectors.sum(chances, tie + 1, tie);
    }

    /**
     * Changes the parameters so that they stand for a value that is taken out of the threshold channel in every row.
     */
    default void absorbThreshold(double[] state, double value) {}

    double draw(double[] state, double[] point, Variates random);

    /** Widens a point's error by normal uncertainty in its mean, if that gives an error of the same kind. */
    default boolean absorb(double[] state, double[] point, double variance) {
        return false;
    }

    /** A pass that is faster than the general one, if this family has one for the design. */
    default Optional<RowPass> fastPass(Design design, int threads) {
        return Optional.empty();
    }

    /** The log-likelihood of all rows. Sets its gradient by their predictors, and adds that by the parameters. */
    default double logLikelihood(
            Rows rows, Predictors predictors, double[] state, Predictors byPredictors, double[] gradient) {
        return logLikelihood(rows, Share.WHOLE, predictors, state, byPredictors, gradient);
    }

    /** The log-likelihood of a share of the rows. It touches no others and keeps no scratch, so threads can share. */
    default double logLikelihood(
            Rows rows, Share share, Predictors predictors, double[] state, Predictors byPredictors, double[] gradient) {
        double[] point = new double[Channel.COUNT];
        double[] own = new double[Channel.COUNT];
        double sum = 0;
        for (int strength = 0; strength < rows.strengths(); strength++) {
            int from = share.from(rows, strength);
            int to = share.to(rows, strength);
            byPredictors.clear(from, to);
            for (int r = from; r < to; r++) {
                double weight = rows.weight()[r];
                sum += weight * logProbability(state, rows.outcome(r), predictors.at(r, point), own, weight, gradient);
                byPredictors.add(r, weight, own);
            }
        }
        return sum;
    }
}
