package dev.pairworth.design;

import org.jspecify.annotations.Nullable;

/** How to make a regressor from any comparisons, with the levels and the stand-in values of those that were fitted. */
interface Recipe {
    Regressor on(Catalogue catalogue);

    default Recipe times(Recipe other) {
        return catalogue -> on(catalogue).times(other.on(catalogue));
    }

    /**
     * One covariate.
     *
     * @param level the category that counts as 1, or null for a number
     * @param fill what stands in for a missing value
     */
    record Single(
            String label,
            String column,
            Catalogue.Unit unit,
            @Nullable String level,
            double fill) implements Recipe {
        @Override
        public Regressor on(Catalogue catalogue) {
            Variable variable = catalogue.variable(column, unit);
            return Regressor.of(catalogue.data(), label, unit, variable.filled(variable.coded(level), fill));
        }
    }
}
