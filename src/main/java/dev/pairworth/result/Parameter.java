package dev.pairworth.result;

/**
 * One reported quantity. A figure that is undefined, such as the R-hat of a constant, is NaN.
 *
 * @param estimate the posterior mean
 * @param lower the 2.5% quantile
 * @param upper the 97.5% quantile
 * @param mcse the Monte Carlo standard error of the estimate
 */
public record Parameter(
        String name,
        double estimate,
        double sd,
        double lower,
        double upper,
        double rhat,
        double essBulk,
        double essTail,
        double mcse) {

    public static final double MAX_RHAT = 1.01;
    public static final double MIN_ESS = 400;

    /** Whether the model fixes it, as it does the reference object's worth. */
    public boolean isConstant() {
        return sd == 0 && estimate == 0;
    }

    public boolean converged() {
        return isConstant() || (rhat < MAX_RHAT && essBulk >= MIN_ESS && essTail >= MIN_ESS);
    }
}
