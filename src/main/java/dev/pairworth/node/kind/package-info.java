/** Internal: what every kind of node supplies, and what it is given. */
@NullMarked
package dev.pairworth.node.kind;

import org.jspecify.annotations.NullMarked;
