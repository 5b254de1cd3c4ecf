package dev.pairworth.result;

/**
 * An object's place in a ranking.
 *
 * @param rank its place by estimated worth, 1 being the best
 * @param rankLower the better end of a 95% interval for its true rank
 * @param pBest the probability that no object has a higher worth; for a frequentist fit, how often it leads in the
 *     estimates' sampling distribution
 * @param group which set of objects it is linked to by comparisons, 1 being the largest; ranks across groups are not
 *     supported by any comparison
 */
public record Standing(
        String object, int rank, Parameter worth, int rankLower, int rankUpper, double pBest, int group) {}
