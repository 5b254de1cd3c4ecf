package dev.pairworth.design;

import java.util.Optional;
import java.util.function.BiConsumer;

/** A part of the objects' worths that an effect gives. */
public sealed interface WorthTerm {
    /**
     * Values of each object's own, at places from its first to its last. The last one counts.
     *
     * @param prior their sd, or about that, if each object has just one value. Without it, no check can say how much of
     *     the prior the data remove
     */
    record Own(int[] first, int[] last, Optional<Sds> prior) implements WorthTerm {}

    /** One value times a profile, which is that of the average judge and comparison. */
    record Linear(int slot, Profile profile, Optional<Interaction> interaction) implements WorthTerm {}

    /** Any other function. It takes the state, and the sums to add to. */
    record Nonlinear(BiConsumer<double[], double[]> add) implements WorthTerm {}
}
