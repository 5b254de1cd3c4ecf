/** Internal: what the frequentist methods share. */
@NullMarked
package dev.pairworth.estimate.method;

import org.jspecify.annotations.NullMarked;
