/** Internal: nodes whose values are independent normals: coefficients, smooths, and effects of objects and groups. */
@NullMarked
package dev.pairworth.node.independent;

import org.jspecify.annotations.NullMarked;
