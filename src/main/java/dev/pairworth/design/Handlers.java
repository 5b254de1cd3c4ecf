package dev.pairworth.design;

import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * An engine's table of the kinds of block that it knows, and what it does with each. The engine must refuse all others.
 *
 * @param <C> what the handlers build
 */
public final class Handlers<C> {
    private final Set<Class<?>> kinds = new HashSet<>();
    private final List<BiConsumer<C, Design>> steps = new ArrayList<>();

    /** A step for each block of a kind. */
    public <T extends Block> Handlers<C> each(Class<T> kind, BiConsumer<C, T> handler) {
        return all(kind, (context, blocks) -> blocks.forEach(block -> handler.accept(context, block)));
    }

    /** One step for all blocks of a kind. */
    public <T extends Block> Handlers<C> all(Class<T> kind, BiConsumer<C, List<T>> handler) {
        steps.add((context, design) -> handler.accept(context, design.blocks(kind)));
        return part(kind);
    }

    /** A kind that needs no step of its own, since another step takes it in. */
    public Handlers<C> part(Class<? extends Block> kind) {
        kinds.add(kind);
        return this;
    }

    /** Names the first block that is of no kind in the table. */
    public Optional<String> unknown(Design design) {
        return design.blocks().stream()
                .filter(block -> !kinds.contains(block.getClass()))
                .findFirst()
                .map(block -> block instanceof Effect effect
                        ? "the node " + Words.quote(effect.name())
                        : "some of the model's unknowns");
    }

    /** Runs the steps in the order in which they were added. */
    public C apply(C context, Design design) {
        steps.forEach(step -> step.accept(context, design));
        return context;
    }
}
