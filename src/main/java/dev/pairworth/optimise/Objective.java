package dev.pairworth.optimise;

import org.ejml.data.DMatrixRMaj;

/** A smooth function to maximise. */
@FunctionalInterface
public interface Objective {
    /** Returns the value and sets the gradient; minus infinity or NaN where the parameters are impossible. */
    double evaluate(double[] x, double[] gradient);

    /** Something like the negative Hessian, to steer the search. An objective may re-tune itself here. */
    default DMatrixRMaj curvature(double[] x) {
        return negativeHessian(x);
    }

    /** The search has converged when the squared length of Newton's step, in standard errors, is below this. */
    default double tolerance() {
        return 1e-10;
    }

    /** The negative Hessian, by central differences of the analytic gradient. */
    default DMatrixRMaj negativeHessian(double[] x) {
        DMatrixRMaj hessian = new DMatrixRMaj(x.length, x.length);
        double[] above = new double[x.length];
        double[] below = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            double step = 1e-5 * (1 + Math.abs(x[k]));
            double[] moved = x.clone();
            moved[k] = x[k] + step;
            double sum = evaluate(moved, above);
            moved[k] = x[k] - step;
            sum += evaluate(moved, below);
            for (int i = 0; i < x.length && Double.isFinite(sum); i++) {
                hessian.add(i, k, (below[i] - above[i]) / (4 * step));
                hessian.add(k, i, (below[i] - above[i]) / (4 * step));
            }
        }
        return hessian;
    }
}
