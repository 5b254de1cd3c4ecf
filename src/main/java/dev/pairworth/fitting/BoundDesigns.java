package dev.pairworth.fitting;

import dev.pairworth.design.Design;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Setup;
import dev.pairworth.store.States;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** Keeps each fit's design while the fit lives and memory allows, so that any number of predictions bind it once. */
public final class BoundDesigns {
    /** The designs, keyed by a fit's states, which are equal only to themselves. */
    private static final Map<States, SoftReference<Design>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private BoundDesigns() {}

    @SuppressWarnings("ReferenceEquality") // comparing the data by value would cost as much as binding them
    public static Design of(Fit fit) {
        Setup setup = fit.setup();
        return Optional.ofNullable(KNOWN.get(fit.states()))
                .map(SoftReference::get)
                .filter(design ->
                        design.data() == setup.data() && design.frame().model().equals(setup.model()))
                .orElseGet(() -> keep(fit.states(), Designs.of(setup.model(), setup.data())));
    }

    public static Design keep(States states, Design design) {
        KNOWN.put(states, new SoftReference<>(design));
        return design;
    }
}
