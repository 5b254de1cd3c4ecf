package dev.pairworth.node.kind;

import dev.pairworth.result.Extra;
import dev.pairworth.result.Remarks;

/**
 * A table of results that a kind of node offers, with the way to work it out.
 *
 * @param <T> a row
 */
public interface NodeResult<T> extends Extra<T> {
    /** The rows, and what the user should be told of them. */
    record Found(Rows<?> rows, Remarks remarks) {}

    /** Runs once for a fit, after any method. A saved fit reads its rows instead. */
    Found find(Fitted fitted);
}
