package dev.pairworth.result;

import dev.pairworth.data.Internal;

/**
 * What a coefficient does to the chance of winning, between objects that are otherwise equal and before a new judge.
 *
 * @param change the difference in the covariate that is assumed
 * @param baseline the chance of winning without that difference
 * @param win the chance with it
 */
@Internal
public record Influence(Parameter coefficient, double change, double baseline, Estimate win) {}
