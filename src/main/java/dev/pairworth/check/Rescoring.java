package dev.pairworth.check;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Two ways to the log probability of one of a data row's comparisons given all the others, which reweight no draws.
 *
 * @param cavity is quick, but too hopeful for a gross upset, since the other sites stay where that put them
 * @param refit fits the model without the comparison, and is empty if that does not settle
 * @param affordable how many such fits a check may make unasked
 */
public record Rescoring(IntToDoubleFunction cavity, IntFunction<OptionalDouble> refit, int affordable) {}
