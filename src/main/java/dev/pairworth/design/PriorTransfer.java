package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.store.StateLayout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps the values of a block that the fit knows, and draws those of new objects from the block's prior. It suits a
 * prior under which the objects are independent.
 *
 * @param sources places in the fitted state, or -1
 */
public record PriorTransfer(Block block, int[] sources) implements EffectTransfer {
    /** Matches the values by their keys in the two layouts. */
    static PriorTransfer of(Block block, StateLayout layout, Block fitted, StateLayout fittedLayout) {
        StateLayout.Stretch own = stretch(block, layout);
        StateLayout.Stretch known = stretch(fitted, fittedLayout);
        Map<List<String>, Integer> places = new HashMap<>();
        IntStream.range(0, known.size()).forEach(i -> places.put(known.keys().apply(i), known.offset() + i));
        return new PriorTransfer(
                block,
                IntStream.range(0, own.size())
                        .map(i -> places.getOrDefault(own.keys().apply(i), -1))
                        .toArray());
    }

    private static StateLayout.Stretch stretch(Block block, StateLayout layout) {
        return layout.blocks().stream()
                .filter(stretch -> stretch.offset() == block.offset())
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void apply(double[] fitted, double[] state) {
        for (int i = 0; i < sources.length; i++) {
            state[block.offset() + i] = sources[i] < 0 ? 0 : fitted[sources[i]];
        }
    }

    @Override
    public void drawUnknown(double[] state, Variates random) {
        double[] known = Arrays.copyOfRange(state, block.offset(), block.offset() + sources.length);
        block.draw(state, random);
        for (int i = 0; i < sources.length; i++) {
            if (sources[i] >= 0) {
                state[block.offset() + i] = known[i];
            }
        }
    }

    @Override
    public boolean needsDraws() {
        return true;
    }
}
