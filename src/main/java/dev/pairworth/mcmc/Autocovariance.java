package dev.pairworth.mcmc;

import dev.pairworth.math.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The autocovariance of chains, averaged over them. A chain that mixes needs only a few lags, so these are summed
 * directly, and the Fourier transform is kept for chains that need many.
 */
final class Autocovariance {
    private static final int DIRECT_LAGS = 128;

    private final double[][] centred;
    private double[] all = new double[0];

    Autocovariance(double[][] chains) {
        centred = new double[chains.length][];
        for (int c = 0; c < chains.length; c++) {
            double mean = Vectors.mean(chains[c]);
            centred[c] = chains[c].clone();
            for (int i = 0; i < centred[c].length; i++) {
                centred[c][i] -= mean;
            }
        }
    }

    double at(int lag) {
        if (lag >= DIRECT_LAGS && all.length == 0) {
            all = transform();
        }
        return (lag < DIRECT_LAGS ? direct(lag) : all[lag]) / centred.length / centred[0].length;
    }

    private double direct(int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < chain.length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum;
    }

    private double[] transform() {
        int padded = 4 * Integer.highestOneBit(centred[0].length);
        double[][] power = new double[2][padded];
        for (double[] chain : centred) {
            double[][] spectrum = {Arrays.copyOf(chain, padded), new double[padded]};
            FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < padded; k++) {
                power[0][k] += spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
