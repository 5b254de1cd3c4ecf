package dev.pairworth.design.bind;

import java.util.function.Consumer;

/**
 * A node with what it learned from the fitted comparisons, such as a covariate's levels. It can be bound to any others.
 */
@FunctionalInterface
public interface SettledNode {
    /** A node that adds no block by itself. */
    SettledNode NONE = keys -> allocation -> {};

    /** Says what keeps rows apart in some comparisons. The result adds the node's blocks, once the rows are made. */
    Consumer<Allocation> read(RowKeys keys);
}
