/** Internal: results as JSON. */
@NullMarked
package dev.pairworth.report.json;

import org.jspecify.annotations.NullMarked;
