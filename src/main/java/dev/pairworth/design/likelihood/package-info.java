/** Internal: the families of outcomes. */
@NullMarked
package dev.pairworth.design.likelihood;

import org.jspecify.annotations.NullMarked;
