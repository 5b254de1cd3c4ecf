package dev.pairworth.estimate.method;

import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Optimum;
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

    /**
     * The figures of a composite likelihood. Its effective number of parameters is tr(H^-1 J), for the variability J of
     * the scores, and CLIC charges that as AIC does the plain number (Varin, Reid and Firth, 2011).
     */
    public static Map<Statistic, Double> composite(
            Statistic kind, Optimum optimum, int parameters, DMatrixRMaj variability) {
        double effective = Vectors.dot(optimum.inverseHessian().data, variability.data);
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(kind, optimum.value());
        statistics.put(Statistic.FREE_PARAMETERS, (double) parameters);
        statistics.put(Statistic.EFFECTIVE_PARAMETERS, effective);
        statistics.put(Statistic.CLIC, 2 * (effective - optimum.value()));
        return statistics;
    }

    /** The upper tail of chi-square, or NaN without degrees of freedom. */
    public static double pValue(double statistic, double degrees) {
        return degrees > 0 && !Double.isNaN(statistic)
                ? RegularizedGamma.Q.value(degrees / 2, Math.max(statistic, 0) / 2)
                : Double.NaN;
    }

    /** The trace of a matrix's square. */
    public static double traceOfSquare(DMatrixRMaj matrix) {
        return Vectors.dot(matrix.data, CommonOps_DDRM.transpose(matrix, null).data);
    }

    /** Adds a multiple of a vector's outer product with itself. */
    public static void addOuter(DMatrixRMaj matrix, double[] vector, double times) {
        for (int i = 0; i < vector.length; i++) {
            double factor = times * vector[i];
            for (int j = 0; factor != 0 && j < vector.length; j++) {
                matrix.data[i * vector.length + j] += factor * vector[j];
            }
        }
    }
}
