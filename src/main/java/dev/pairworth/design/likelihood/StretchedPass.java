package dev.pairworth.design.likelihood;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Slices.Share;
import dev.pairworth.math.LogCdfTable;
import java.util.Arrays;

/** One pass of the cumulative likelihood over a share of the rows, where thresholds vary and errors do not. */
record StretchedPass(
        Cumulative likelihood, Rows rows, Share part, Predictors predictors, double[] state, Predictors byPredictors) {
    /** Sets the gradient by the predictors, and adds that by the thresholds to the state's. */
    double evaluate(double[] gradient) {
        double[] stretches = exponentials(predictors.get(Channel.THRESHOLD), byPredictors.get(Channel.THRESHOLD));
        double[] spreads = exponentials(predictors.get(Channel.GRADES), byPredictors.get(Channel.GRADES));
        double sum = 0;
        for (int strength = 0; strength < rows.strengths(); strength++) {
            sum += evaluate(strength, stretches, spreads, gradient);
        }
        return sum;
    }

    /** Rows of one judge follow each other, and categories are few, so most rows need no exponential of their own. */
    private double[] exponentials(double[] logs, double[] into) {
        double[] keys = new double[256];
        double[] values = new double[keys.length];
        Arrays.fill(values, 1);
        for (int strength = 0; strength < rows.strengths() && logs.length > 0; strength++) {
            for (int r = part.from(rows, strength), end = part.to(rows, strength); r < end; r++) {
                int slot = (int) Double.doubleToRawLongBits(logs[r]) & (keys.length - 1);
                if (keys[slot] != logs[r]) {
                    keys[slot] = logs[r];
                    values[slot] = Math.exp(logs[r]);
                }
                into[r] = values[slot];
            }
        }
        return into;
    }

    /** Each row's factors are replaced by the derivatives by their logarithms. There may be no spreads. */
    private double evaluate(int strength, double[] stretches, double[] spreads, double[] gradient) {
        LogCdfTable logCdf = LogCdfTable.of(likelihood.error());
        boolean bounded = strength < rows.strengths() - 1;
        double from = likelihood.lower(state, strength);
        double to = bounded ? likelihood.upper(state, strength) : 0;
        double fromBeyond = likelihood.beyond(state, from);
        double toBeyond = likelihood.beyond(state, to);
        double[] weight = rows.weight();
        double[] eta = predictors.mean();
        double[] byEta = byPredictors.mean();
        double[] sums = new double[4];
        double sum = 0;
        double product = 1;
        for (int r = part.from(rows, strength), end = part.to(rows, strength); r < end; r++) {
            double stretch = stretches[r];
            double share = spreads.length == 0 ? 0 : spreads[r] - 1;
            double lower = stretch * (from + share * fromBeyond);
            double upper = stretch * (to + share * toBeyond);
            // By symmetry, the interval is taken in the tail where digits are kept.
            boolean high = !bounded || eta[r] - lower < upper - eta[r];
            double near = high ? eta[r] - lower : upper - eta[r];
            double far = high ? eta[r] - upper : lower - eta[r];
            double logNear = logCdf.value(near);
            double ratio = bounded ? Math.exp(logCdf.value(far) - logNear) : 0;
            if (weight[r] == 1 && product > 1e-200) {
                product *= 1 - ratio; // one logarithm serves many rows
            } else {
                sum += weight[r] * Math.log(1 - ratio) + Math.log(product);
                product = 1;
            }
            sum += weight[r] * logNear;
            double scale = weight[r] / (1 - ratio);
            double byNear = scale * logCdf.derivative(near);
            double byFar = bounded ? scale * ratio * logCdf.derivative(far) : 0;
            double byLower = high ? -byNear : -byFar;
            double byUpper = high ? byFar : byNear;
            byEta[r] = -byLower - byUpper;
            stretches[r] = byLower * lower + byUpper * upper;
            sums[0] += stretch * byLower;
            sums[1] += stretch * byUpper;
            if (spreads.length > 0) {
                spreads[r] *= stretch * (byLower * fromBeyond + byUpper * toBeyond);
                sums[2] += share * stretch * byLower;
                sums[3] += share * stretch * byUpper;
            }
        }
        likelihood.pullBack(strength, sums[0], sums[1], sums[2], sums[3], gradient);
        return sum + Math.log(product);
    }
}
