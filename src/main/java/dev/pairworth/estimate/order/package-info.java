/** Internal: the estimators for rankings and choices. */
@NullMarked
package dev.pairworth.estimate.order;

import org.jspecify.annotations.NullMarked;
