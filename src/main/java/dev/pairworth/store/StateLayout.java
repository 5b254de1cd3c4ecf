package dev.pairworth.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What each place in a state stands for, in terms that do not depend on how the blocks were arranged. */
public record StateLayout(List<Stretch> blocks) {
    /**
     * The places of one block. Its name and kind identify it.
     *
     * @param name that of its node, or of the parameter that it holds
     * @param encoding how the numbers stand for the unknowns; it must change whenever their meaning does
     * @param keys what each value belongs to, such as a judge and an object
     */
    public record Stretch(
            String name, String kind, String encoding, int offset, int size, IntFunction<List<String>> keys) {
        private String label() {
            return "the block " + kind + " of '" + name + "'";
        }
    }

    public StateLayout {
        blocks = List.copyOf(blocks);
    }

    public int size() {
        return blocks.stream().mapToInt(Stretch::size).sum();
    }

    public Optional<Stretch> find(String name, String kind) {
        return blocks.stream()
                .filter(block -> block.name().equals(name) && block.kind().equals(kind))
                .findFirst();
    }

    /**
     * The place in another layout of each of this layout's values.
     *
     * @throws IllegalArgumentException unless the two hold the same values in the same encodings
     */
    public int[] placesIn(StateLayout other) {
        int[] places = new int[size()];
        for (Stretch block : blocks) {
            Stretch stored = other.find(block.name(), block.kind())
                    .orElseThrow(() -> new IllegalArgumentException(block.label() + " is missing"));
            if (!stored.encoding().equals(block.encoding())) {
                throw new IllegalArgumentException(
                        block.label() + " is stored as " + stored.encoding() + ", not as " + block.encoding());
            }
            match(block, stored, places);
        }
        if (other.size() != size()) {
            throw new IllegalArgumentException("there are values that the model does not have");
        }
        return places;
    }

    /**
     * Matches a block's values to the stored ones by key. As long as the two orders agree, which is nearly always, no
     * keys need be held.
     */
    private static void match(Stretch block, Stretch stored, int[] places) {
        int same = 0;
        while (same < Math.min(block.size(), stored.size())
                && block.keys().apply(same).equals(stored.keys().apply(same))) {
            places[block.offset() + same] = stored.offset() + same;
            same++;
        }
        Map<List<String>, Integer> left = new HashMap<>();
        IntStream.range(same, stored.size()).forEach(i -> left.put(stored.keys().apply(i), stored.offset() + i));
        for (int i = same; i < block.size(); i++) {
            Integer place = left.remove(block.keys().apply(i));
            if (place == null) {
                throw new IllegalArgumentException(block.label() + " has no value for "
                        + String.join(", ", block.keys().apply(i)));
            }
            places[block.offset() + i] = place;
        }
    }
}
