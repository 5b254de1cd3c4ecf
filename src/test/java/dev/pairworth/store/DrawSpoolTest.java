package dev.pairworth.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawSpoolTest {
    @Test
    void rowsBeyondTheHeapsShareComeBackFromDisk() {
        DrawSpool spool = new DrawSpool(20);
        List<FloatBuffer> rows = IntStream.range(0, 5)
                .mapToObj(k -> spool.put(new float[] {k, -k}))
                .toList();
        assertThat(rows).extracting(FloatBuffer::isDirect).containsExactly(false, false, true, true, true);
        assertThat(rows).extracting(row -> row.get(0) - row.get(1)).containsExactly(0f, 2f, 4f, 6f, 8f);
    }

    @Test
    void thinningKeepsEvenlySpacedItems() {
        Thinned<Integer> thinned = new Thinned<>(4);
        IntStream.rangeClosed(1, 17).forEach(k -> thinned.offer(() -> k));
        assertThat(thinned.items()).containsExactly(4, 8, 12, 16);
    }
}
