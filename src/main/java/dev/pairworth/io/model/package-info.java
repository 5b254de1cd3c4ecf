/** Internal: model files, the presets, and files of parameter values. */
@NullMarked
package dev.pairworth.io.model;

import org.jspecify.annotations.NullMarked;
