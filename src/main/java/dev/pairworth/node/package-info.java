/** Internal: the table of the kinds of node, each of which has a package below this one. */
@NullMarked
package dev.pairworth.node;

import org.jspecify.annotations.NullMarked;
