package dev.pairworth.optimise;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Where a search ended.
 *
 * @param step Newton's next step from there
 */
public record Optimum(double[] x, double value, boolean converged, Curvature curvature, double[] step) {
    /** The inverse of the negative Hessian, or of the information that stands in for it. */
    public DMatrixRMaj inverseHessian() {
        return curvature.root().inverse();
    }

    /** At a true maximum the next step is nil; on a slope that levels off towards infinity it stays long. */
    public boolean runsAway() {
        return IntStream.range(0, x.length).anyMatch(k -> Math.abs(step[k]) > 5e-3 * (1 + Math.abs(x[k])));
    }
}
