/** Internal: distribution functions, random variates and small matrices. */
@NullMarked
package dev.pairworth.math;

import org.jspecify.annotations.NullMarked;
