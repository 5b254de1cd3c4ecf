/** Internal: JSON objects, and codecs that both write and read them. */
@NullMarked
package dev.pairworth.json;

import org.jspecify.annotations.NullMarked;
