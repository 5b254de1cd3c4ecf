package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputPageTest {
    @Test
    void everyExampleInTheManualIsRead(@TempDir Path folder) throws IOException {
        List<Double> totals = new ArrayList<>();
        for (Matcher example = Pattern.compile("(?s)```csv\n(.*?)```")
                        .matcher(Files.readString(Path.of("docs/reference/input.md")));
                example.find(); ) {
            totals.add(Pairworth.read(Files.writeString(folder.resolve("example.csv"), example.group(1)))
                    .total());
        }
        assertThat(totals).containsExactly(3.0, 2.0, 2.0, 2.0, 30.0, 36.0, 9.0, 5.0);
    }
}
