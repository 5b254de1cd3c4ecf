package dev.pairworth.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextColumnTest {
    @Test
    void textsComeBackWhetherNumberedOrWrittenDown() {
        List<String> texts = IntStream.range(0, 60_000)
                .mapToObj(k -> k % 7 == 0 ? "" : "é" + k / 2)
                .toList();
        TextColumn column = new TextColumn();
        texts.forEach(column::add);
        assertThat(column.distinct()).isEqualTo(Set.copyOf(texts).size());
        assertThat(column.bytes()).as("less than a dictionary of them all").isLessThan(200.0 * column.distinct());
        assertThat(IntStream.range(0, texts.size()).mapToObj(column::get).toList())
                .isEqualTo(texts);
    }
}
