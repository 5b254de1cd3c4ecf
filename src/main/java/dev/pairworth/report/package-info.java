/** Internal: results as text and JSON. */
@NullMarked
package dev.pairworth.report;

import org.jspecify.annotations.NullMarked;
