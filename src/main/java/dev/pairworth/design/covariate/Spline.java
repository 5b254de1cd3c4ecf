package dev.pairworth.design.covariate;

import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The basis of a penalised spline (Eilers and Marx, 1996), rewritten as a mixed model: a line, and curves whose
 * independent normal coefficients amount to a penalty on second differences. The curves hold no line, and their squares
 * sum to 1 on average over the range. Beyond the range only the line goes on.
 */
public final class Spline {
    private static final int GRID = 201;
    private static final int POINTS_SHOWN = 11;

    private final double low;
    private final double high;
    private final int pieces;

    /** Each curve's weights of the B-splines, followed by a constant and a slope. */
    private final double[][] curves;

    Spline(double low, double high, int pieces) {
        this.low = low;
        this.high = high;
        this.pieces = pieces;
        int size = pieces + 3;
        DMatrixRMaj differences = new DMatrixRMaj(size - 2, size);
        for (int k = 0; k < size - 2; k++) {
            System.arraycopy(new double[] {1, -2, 1}, 0, differences.data, k * size + k, 3);
        }
        // D' (D D')^-1/2 spans the penalised space; the eigenvectors of D D' turn it into waves of rising frequency.
        Symmetric eigen = Symmetric.decompose(CommonOps_DDRM.multTransB(differences, differences, null));
        curves = IntStream.range(0, size - 2)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> eigen.values()[k]))
                .map(k -> {
                    double[] wave = CommonOps_DDRM.multTransA(
                                    Math.signum(eigen.vectors()[k][0]) / eigen.values()[k],
                                    differences,
                                    new DMatrixRMaj(eigen.vectors()[k]),
                                    null)
                            .data;
                    return withoutLine(Arrays.copyOf(wave, size + 2));
                })
                .toArray(double[][]::new);
        double squares = Arrays.stream(curves)
                .mapToDouble(curve -> average(t -> Math.pow(at(curve, t), 2)))
                .sum();
        Arrays.stream(curves).forEach(curve -> Vectors.scale(curve, 0, curve.length, 1 / Math.sqrt(squares)));
    }

    public int curves() {
        return curves.length;
    }

    /** The linear term, which runs from -1 at the lowest value to 1 at the highest. */
    public double line(double x) {
        return 2 * (x - low) / (high - low) - 1;
    }

    public double curve(int index, double x) {
        return at(curves[index], Math.max(0, Math.min(1, (x - low) / (high - low))));
    }

    /** Round values across the range, at which the whole curve is reported. */
    public double[] shown() {
        int places = 1 - (int) Math.floor(Math.log10((high - low) / POINTS_SHOWN));
        return IntStream.range(0, POINTS_SHOWN)
                .mapToDouble(k -> BigDecimal.valueOf(low + k * (high - low) / (POINTS_SHOWN - 1))
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .toArray();
    }

    private double[] withoutLine(double[] curve) {
        double constant = average(t -> at(curve, t));
        double slope = average(t -> (t - 0.5) * at(curve, t)) / average(t -> (t - 0.5) * (t - 0.5));
        curve[pieces + 3] = -constant;
        curve[pieces + 4] = -slope;
        return curve;
    }

    private double at(double[] curve, double t) {
        int piece = Math.min(pieces - 1, (int) (t * pieces));
        double u = t * pieces - piece;
        double v = 1 - u;
        double spline = curve[piece] * v * v * v
                + curve[piece + 1] * (4 - 3 * u * u * (1 + v))
                + curve[piece + 2] * (4 - 3 * v * v * (1 + u))
                + curve[piece + 3] * u * u * u;
        return spline / 6 + curve[pieces + 3] + curve[pieces + 4] * (t - 0.5);
    }

    private static double average(DoubleUnaryOperator function) {
        return IntStream.range(0, GRID)
                        .mapToDouble(k -> function.applyAsDouble((k + 0.5) / GRID))
                        .sum()
                / GRID;
    }
}
