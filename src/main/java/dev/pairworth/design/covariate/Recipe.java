package dev.pairworth.design.covariate;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How to make a regressor from any comparisons, with the levels and the stand-in values of those that were fitted. */
public interface Recipe {
    Regressor on(Catalogue catalogue);

    default Recipe times(Recipe other) {
        return catalogue -> on(catalogue).times(other.on(catalogue));
    }

    /**
     * One covariate.
     *
     * @param level the category that counts as 1, or null for a number
     * @param fill what stands in for a missing value
     * @param function what is made of the value
     */
    record Single(
            String label,
            String column,
            Catalogue.Unit unit,
            @Nullable String level,
            double fill,
            DoubleUnaryOperator function)
            implements Recipe {
        Single(String label, String column, Catalogue.Unit unit, @Nullable String level, double fill) {
            this(label, column, unit, level, fill, DoubleUnaryOperator.identity());
        }

        Single through(DoubleUnaryOperator other) {
            return new Single(label, column, unit, level, fill, other);
        }

        @Override
        public Regressor on(Catalogue catalogue) {
            Variable variable = catalogue.variable(column, unit);
            IntToDoubleFunction values = variable.filled(variable.coded(level), fill);
            return Regressor.of(
                    catalogue.data(), label, unit, index -> function.applyAsDouble(values.applyAsDouble(index)));
        }
    }
}
