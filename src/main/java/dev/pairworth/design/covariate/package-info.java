/** Internal: covariates by name, and the regressors that are made of them. */
@NullMarked
package dev.pairworth.design.covariate;

import org.jspecify.annotations.NullMarked;
