/** Fits, their draws and their rankings. */
@NullMarked
package dev.pairworth.result;

import org.jspecify.annotations.NullMarked;
