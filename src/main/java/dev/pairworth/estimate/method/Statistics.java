package dev.pairworth.estimate.method;

import dev.pairworth.math.Vectors;
import dev.pairworth.result.Statistic;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Figures that several methods report. */
public final class Statistics {

    private Statistics() {}

    public static Map<Statistic, Double> likelihood(double logLikelihood, int parameters) {
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(Statistic.LOG_LIKELIHOOD, logLikelihood);
        statistics.put(Statistic.FREE_PARAMETERS, (double) parameters);
        statistics.put(Statistic.AIC, 2 * (parameters - logLikelihood));
        return statistics;
    }

    /** The upper tail of chi-square, or NaN without degrees of freedom. */
    public static double pValue(double statistic, double degrees) {
        return degrees > 0 && !Double.isNaN(statistic)
                ? RegularizedGamma.Q.value(degrees / 2, Math.max(statistic, 0) / 2)
                : Double.NaN;
    }

    /** tr(A A). */
    public static double traceOfSquare(DMatrixRMaj matrix) {
        return Vectors.dot(matrix.data, CommonOps_DDRM.transpose(matrix, null).data);
    }

    /** Adds a multiple of v v'. */
    public static void addOuter(DMatrixRMaj matrix, double[] vector, double times) {
        for (int i = 0; i < vector.length; i++) {
            double factor = times * vector[i];
            for (int j = 0; factor != 0 && j < vector.length; j++) {
                matrix.data[i * vector.length + j] += factor * vector[j];
            }
        }
    }
}
