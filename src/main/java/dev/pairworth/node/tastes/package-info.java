/** Internal: judges' tastes for objects. */
@NullMarked
package dev.pairworth.node.tastes;

import org.jspecify.annotations.NullMarked;
