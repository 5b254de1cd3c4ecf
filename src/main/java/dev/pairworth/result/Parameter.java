package dev.pairworth.result;

import dev.pairworth.data.Internal;

/**
 * One reported quantity. A figure that is undefined, such as the R-hat of a constant, is NaN.
 *
 * @param estimate the posterior mean, or the frequentist estimate
 * @param sd the posterior sd, or the standard error
 * @param lower the lower end of a 95% interval
 * @param mcse the Monte Carlo standard error of a posterior mean
 * @param quasiSe for a frequentist worth: two of these combine, as if independent, to the standard error of a
 *     difference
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
        double mcse,
        double quasiSe) {

    /** The R-hat below which a parameter's chains count as converged. */
    public static final double MAX_RHAT = 1.01;
    /** The smallest effective sample size, in the bulk and in the tails, that counts as converged. */
    public static final double MIN_ESS = 400;

    /** A quantity without chains behind it. */
    @Internal
    public static Parameter estimated(
            String name, double estimate, double sd, double lower, double upper, double quasiSe) {
        return new Parameter(name, estimate, sd, lower, upper, Double.NaN, Double.NaN, Double.NaN, Double.NaN, quasiSe);
    }

    /** The estimate with the ends of its 95% interval. */
    public Estimate interval() {
        return new Estimate(estimate, lower, upper);
    }

    /**
     * Whether the model fixes this parameter, as it does the reference object's worth or the value of its aspect, and
     * the persistence of a series with fixed sds.
     */
    public boolean isConstant() {
        return sd == 0 && (estimate == 0 || estimate == 1 || name.endsWith(".persistence"));
    }

    /** Whether its chains pass the limits on R-hat and effective sample size. */
    @Internal
    public boolean converged() {
        return converged(MAX_RHAT);
    }

    @Internal
    public boolean converged(double maxRhat) {
        return isConstant() || (rhat < maxRhat && essBulk >= MIN_ESS && essTail >= MIN_ESS);
    }
}
