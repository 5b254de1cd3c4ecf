package dev.pairworth.mcmc;

import dev.pairworth.math.Vectors;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The autocovariance of chains, averaged over them. A chain that mixes needs only a few lags, so these are summed
 * directly, and the Fourier transform is kept for chains that need many.
 */
final class Autocovariance {
    private static final int DIRECT_LAGS = 256;

    private final double[] centred;
    private final double[] means;
    private final int length;
    private double[] all = new double[0];

    /** Takes over the values of equally long chains, one after another. */
    Autocovariance(double[] values, int chains) {
        centred = values;
        length = values.length / chains;
        means = new double[chains];
        for (int c = 0; c < chains; c++) {
            double mean = Vectors.mean(values, c * length, length);
            for (int i = c * length; i < (c + 1) * length; i++) {
                centred[i] -= mean;
            }
            means[c] = mean;
        }
    }

    int length() {
        return length;
    }

    double varianceOfMeans() {
        return Vectors.variance(means);
    }

    double at(int lag) {
        if (lag >= DIRECT_LAGS && all.length == 0) {
            all = transform();
        }
        return (lag < DIRECT_LAGS ? direct(lag) : all[lag]) / centred.length;
    }

    private double direct(int lag) {
        double sum = 0;
        for (int from = 0; from < centred.length; from += length) {
            sum += Vectors.dot(centred, from, centred, from + lag, length - lag);
        }
        return sum;
    }

    private double[] transform() {
        int padded = 4 * Integer.highestOneBit(length);
        double[][] power = new double[2][padded];
        for (int from = 0; from < centred.length; from += length) {
            double[][] spectrum = new double[2][padded];
            System.arraycopy(centred, from, spectrum[0], 0, length);
            FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < padded; k++) {
                power[0][k] += spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
