/** Internal: the values of a model file, each with its line. */
@NullMarked
package dev.pairworth.yaml;

import org.jspecify.annotations.NullMarked;
