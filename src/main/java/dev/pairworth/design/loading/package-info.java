/** Internal: the matrices that carry an effect's values into the rows. */
@NullMarked
package dev.pairworth.design.loading;

import org.jspecify.annotations.NullMarked;
