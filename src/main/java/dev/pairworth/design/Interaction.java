package dev.pairworth.design;

import java.util.function.ToDoubleFunction;

/**
 * What one unit of a coefficient adds to the objects' worths, where that depends on the judge or on the comparison.
 *
 * @param ofObjects the objects' part alone
 * @param factor what multiplies that in a stratum
 * @param byComparison whether the factor needs a comparison, and not just a judge
 * @param typical the factor in the mean worths
 */
public record Interaction(Profile ofObjects, ToDoubleFunction<Stratum> factor, boolean byComparison, double typical) {}
