/** Internal: standard errors, intervals and draws around an estimate. */
@NullMarked
package dev.pairworth.estimate.uncertainty;

import org.jspecify.annotations.NullMarked;
