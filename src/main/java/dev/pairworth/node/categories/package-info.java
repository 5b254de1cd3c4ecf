/** A worth for each object in each category, correlated across the categories. */
@NullMarked
package dev.pairworth.node.categories;

import org.jspecify.annotations.NullMarked;
