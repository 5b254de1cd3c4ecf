package dev.pairworth;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Internal;
import dev.pairworth.text.Words;
import java.util.List;

/**
 * How to grow a tree of judges.
 *
 * @param alpha a group is split if a test's adjusted p-value is below this
 * @param minLeaf the fewest judges in a leaf
 * @param maxDepth the most splits above a leaf
 * @param covariates the columns of the judges' table to try; all if empty
 */
public record TreeOptions(double alpha, int minLeaf, int maxDepth, List<String> covariates, long seed) {
    @Internal
    public TreeOptions {
        covariates = List.copyOf(covariates);
        if (!(alpha >= 0.001 && alpha < 1)) {
            throw new InputException("--alpha must be from 0.001 up to 1, not " + Words.exact(alpha) + ".");
        }
        if (minLeaf < 2 || maxDepth < 0) {
            throw new InputException("A leaf needs at least 2 judges, and the depth cannot be below 0.");
        }
    }

    /** The options of {@code pairworth tree} without any flags. */
    public static TreeOptions defaults() {
        return new TreeOptions(0.05, 10, 6, List.of(), FitOptions.DEFAULT_SEED);
    }

    /** Splits a group only if a test's adjusted p-value is below this. */
    public TreeOptions withAlpha(double value) {
        return new TreeOptions(value, minLeaf, maxDepth, covariates, seed);
    }

    /** Sets the fewest judges that a leaf may hold. */
    public TreeOptions withMinLeaf(int judges) {
        return new TreeOptions(alpha, judges, maxDepth, covariates, seed);
    }

    /** Sets the most splits that may stand above a leaf. */
    public TreeOptions withMaxDepth(int splits) {
        return new TreeOptions(alpha, minLeaf, splits, covariates, seed);
    }

    /** Tries only these columns of the judges' table. */
    public TreeOptions withCovariates(List<String> columns) {
        return new TreeOptions(alpha, minLeaf, maxDepth, columns, seed);
    }

    /** Sets the seed of the tree's random numbers. */
    public TreeOptions withSeed(long value) {
        return new TreeOptions(alpha, minLeaf, maxDepth, covariates, value);
    }
}
