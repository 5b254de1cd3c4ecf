/** The declared graph of a model, and its builder. */
@NullMarked
package dev.pairworth.model;

import org.jspecify.annotations.NullMarked;
