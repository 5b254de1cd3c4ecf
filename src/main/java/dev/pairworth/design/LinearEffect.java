package dev.pairworth.design;

import dev.pairworth.design.loading.Loading;

/** An effect whose values a fixed matrix carries into the rows. */
public interface LinearEffect extends Effect {
    Loading loading();

    @Override
    default void addTo(double[] byRow, double[] state) {
        loading().addTo(byRow, 1, state, offset());
    }

    @Override
    default void pullBack(double[] byRow, double[] state, double[] gradient) {
        loading().pullBack(byRow, gradient, offset());
    }
}
