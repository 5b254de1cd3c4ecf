package dev.pairworth.design;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * What one unit of a coefficient adds to the objects' worths, where that depends on the judge or on the comparison.
 *
 * @param ofObjects the objects' part, which the factors of the judge and of the data's row multiply
 */
public record Interaction(Profile ofObjects, IntToDoubleFunction judge, Optional<IntToDoubleFunction> row) {
    public double factor(Stratum stratum) {
        return judge.applyAsDouble(stratum.judge())
                * row.map(own -> own.applyAsDouble(stratum.row())).orElse(1.0);
    }
}
