/** Internal: the reported parameters as functions of the state. */
@NullMarked
package dev.pairworth.design.readout;

import org.jspecify.annotations.NullMarked;
