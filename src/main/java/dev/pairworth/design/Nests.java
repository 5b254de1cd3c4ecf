package dev.pairworth.design;

/**
 * The nests of a nested logit.
 *
 * @param nestOf each object's nest, or -1 if it is alone
 * @param offset where the logarithms of the nests' dissimilarities begin in the state
 */
public record Nests(int[] nestOf, int count, int offset) {}
