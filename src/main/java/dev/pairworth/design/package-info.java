/** Internal: a model bound to data, as flat arrays, with its log density and gradient. */
@NullMarked
package dev.pairworth.design;

import org.jspecify.annotations.NullMarked;
