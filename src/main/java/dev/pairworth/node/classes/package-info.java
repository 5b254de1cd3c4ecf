/** Internal: latent classes of judges. */
@NullMarked
package dev.pairworth.node.classes;

import org.jspecify.annotations.NullMarked;
