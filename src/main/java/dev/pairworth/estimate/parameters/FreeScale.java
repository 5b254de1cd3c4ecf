package dev.pairworth.estimate.parameters;

import dev.pairworth.design.readout.Quantities;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The one direction in which the parameters of a {@link UtilityScale} can move without changing any probability: all
 * utilities grow together, and the tastes make up for the errors, which do not. A penalty holds the scale still. It is
 * zero at the maximum, and changes neither the estimate nor the variance of anything that is identified.
 */
public final class FreeScale {
    /**
     * Tastes take up all but this share of the utilities' least variance, so that draws around the estimate stay valid
     * too.
     */
    private static final double ERRORS_SHARE = 0.1;
    /** Utilities whose least variance is a smaller part of their mean one than this are taken for singular. */
    private static final double SINGULAR = 1e-4;

    private final TasteParameters.Unstructured tastes;
    private final int objects;
    /** What the tastes add to the variance of a difference of two utilities, on average over the pairs. */
    private final LinearForm tasteVariance;

    private FreeScale(TasteParameters.Unstructured tastes) {
        this.tastes = tastes;
        objects = tastes.dimension() + 1;
        LinearForm sum = LinearForm.ZERO;
        for (int i = 0; i < tastes.dimension(); i++) {
            for (int j = 0; j <= i; j++) {
                sum = sum.plus(LinearForm.of(tastes.entry(i, j), i == j ? 1 : -2.0 / (objects - 1)), 2.0 / objects);
            }
        }
        tasteVariance = sum;
    }

    /** The unknowns must not be factored. */
    public static Optional<FreeScale> of(Unknowns unknowns) {
        return unknowns.random()
                .of(TasteParameters.Unstructured.class)
                .findFirst()
                .filter(any -> UtilityScale.suits(unknowns.design()))
                .map(FreeScale::new);
    }

    /** An objective of so many terms, with the scale held at that of some parameters. */
    public Objective held(Objective objective, double[] at, double terms) {
        double target = 1 + tasteVariance.at(at);
        return (x, gradient) -> {
            double value = objective.evaluate(x, gradient);
            double excess = (1 + tasteVariance.at(x)) / target - 1;
            tasteVariance.addTo(gradient, -terms * excess / target);
            return value - terms * excess * excess / 2;
        };
    }

    /** Adds the negative Hessian of that penalty. */
    public void addCurvature(double[] at, double terms, DMatrixRMaj curvature) {
        tasteVariance.addOuter(tasteVariance, terms / Math.pow(1 + tasteVariance.at(at), 2), curvature);
    }

    /**
     * Equivalent parameters whose tastes have a valid covariance, as predictions need; the same ones if there are none.
     */
    public double[] valid(double[] x) {
        DMatrixRMaj utilities = new DMatrixRMaj(Quantities.relative(
                UtilityScale.withErrors(tastes.matrix(x, objects)).get2DData(), Quantities.CENTRED));
        // The level of all utilities has no variance, so it is given the mean one.
        double mean = CommonOps_DDRM.trace(utilities) / (objects - 1);
        CommonOps_DDRM.add(utilities, mean / objects);
        double least =
                Arrays.stream(Symmetric.decompose(utilities).values()).min().orElseThrow();
        return rescaled(x, least > SINGULAR * mean ? UtilityScale.ERROR_VARIANCE / (ERRORS_SHARE * least) : 1);
    }

    /** The errors' differences from the last object have variance 1 and covariance 1/2. */
    private double[] rescaled(double[] x, double square) {
        double[] moved = x.clone();
        Vectors.scale(moved, 0, moved.length, Math.sqrt(square));
        for (int i = 0; i < tastes.dimension(); i++) {
            for (int j = 0; j <= i; j++) {
                double error = (i == j ? 2 : 1) * UtilityScale.ERROR_VARIANCE;
                moved[tastes.entry(i, j)] = square * (x[tastes.entry(i, j)] + error) - error;
            }
        }
        return moved;
    }
}
