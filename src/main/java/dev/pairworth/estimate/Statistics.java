package dev.pairworth.estimate;

import dev.pairworth.math.Vectors;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Figures that several methods report. */
final class Statistics {
    /** Where a fit has these degrees of freedom, its intervals are Student's. */
    static final String RESIDUAL_DF = "residual_df";

    private Statistics() {}

    static Map<String, Double> likelihood(double logLikelihood, int parameters) {
        Map<String, Double> statistics = new LinkedHashMap<>();
        statistics.put("log_likelihood", logLikelihood);
        statistics.put("free_parameters", (double) parameters);
        statistics.put("aic", 2 * (parameters - logLikelihood));
        return statistics;
    }

    /** The upper tail of chi-square, or NaN without degrees of freedom. */
    static double pValue(double statistic, double degrees) {
        return degrees > 0 && !Double.isNaN(statistic)
                ? RegularizedGamma.Q.value(degrees / 2, Math.max(statistic, 0) / 2)
                : Double.NaN;
    }

    /** tr(A A). */
    static double traceOfSquare(DMatrixRMaj matrix) {
        return Vectors.dot(matrix.data, CommonOps_DDRM.transpose(matrix, null).data);
    }

    /** Adds a multiple of v v'. */
    static void addOuter(DMatrixRMaj matrix, double[] vector, double times) {
        for (int i = 0; i < vector.length; i++) {
            double factor = times * vector[i];
            for (int j = 0; factor != 0 && j < vector.length; j++) {
                matrix.data[i * vector.length + j] += factor * vector[j];
            }
        }
    }
}
