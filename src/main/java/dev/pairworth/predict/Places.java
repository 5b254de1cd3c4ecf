package dev.pairworth.predict;

import dev.pairworth.data.InputException;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Ratings;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.Arrays;

/** What the draws of the worths say about places in the ranking. */
public final class Places {
    private Places() {}

    public static Ratings ratings(Forecaster forecaster, int top) {
        Fit fit = forecaster.fit();
        int objects = fit.ranking().size();
        if (top < 1 || top > objects) {
            throw new InputException(
                    "--top must be from 1 to the number of objects, " + Words.number(objects) + ", not " + top + ".");
        }
        double unit = fit.setup().scale() == Scale.CORRELATION
                ? Math.sqrt(fit.parameter("error_variance").estimate())
                : 1;
        double points = new Equals(forecaster).eloPerUnit() / unit;
        double[] inTop = new double[objects];
        forEachDraw(fit, (worths, sorted, share) -> {
            for (int i = 0; i < objects; i++) {
                inTop[i] += share * within(worths[i], sorted, top);
            }
        });
        return new Ratings(
                top,
                points,
                fit.ranking().stream()
                        .map(standing -> new Ratings.Rating(
                                standing,
                                standing.worth().interval().map(worth -> Ratings.CENTRE + points * worth),
                                inTop[index(fit, standing)]))
                        .toList(),
                fit.caution());
    }

    /** For each of the leading objects, the probability of each of the leading ranks. */
    public static double[][] rankChances(Fit fit, int count) {
        int[] leaders = leaders(fit, count);
        double[][] chances = new double[count][count];
        forEachDraw(fit, (worths, sorted, share) -> {
            for (int i = 0; i < count; i++) {
                int better = sorted.length - Vectors.countBelow(sorted, Math.nextUp(worths[leaders[i]]));
                int level = sorted.length - Vectors.countBelow(sorted, worths[leaders[i]]) - better;
                for (int rank = better; rank < Math.min(count, better + level); rank++) {
                    chances[i][rank] += share / level;
                }
            }
        });
        return chances;
    }

    /** For each of the leading objects but the last, the probability that it is better than the next. */
    public static double[] aheadOfNext(Fit fit, int count) {
        int[] leaders = leaders(fit, count);
        double[] ahead = new double[count - 1];
        forEachDraw(
                fit,
                (worths, sorted, share) -> Arrays.setAll(
                        ahead,
                        i -> ahead[i] + share * (1 + Math.signum(worths[leaders[i]] - worths[leaders[i + 1]])) / 2));
        return ahead;
    }

    /** Objects with equal worths share the places that they fill. */
    private static double within(double worth, double[] sorted, int top) {
        double edge = sorted[sorted.length - top];
        if (worth != edge) {
            return worth > edge ? 1 : 0;
        }
        int better = sorted.length - Vectors.countBelow(sorted, Math.nextUp(worth));
        return (double) (top - better) / (sorted.length - Vectors.countBelow(sorted, worth) - better);
    }

    private static int[] leaders(Fit fit, int count) {
        return fit.ranking().stream()
                .limit(count)
                .mapToInt(standing -> index(fit, standing))
                .toArray();
    }

    private static int index(Fit fit, Standing standing) {
        return fit.setup().data().indexOf(standing.object());
    }

    private interface Visitor {
        void visit(double[] worths, double[] sorted, double share);
    }

    private static void forEachDraw(Fit fit, Visitor visitor) {
        Draws draws = fit.inference().draws();
        double[] worths = new double[fit.ranking().size()];
        for (int c = 0; c < draws.chains(); c++) {
            for (int d = 0; d < draws.length(); d++) {
                for (int i = 0; i < worths.length; i++) {
                    worths[i] = draws.get(c, d, i);
                }
                double[] sorted = worths.clone();
                Arrays.sort(sorted);
                visitor.visit(worths, sorted, 1.0 / draws.chains() / draws.length());
            }
        }
    }
}
