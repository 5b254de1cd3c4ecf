package dev.pairworth.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.pairworth.report.json.Json;
import dev.pairworth.store.StateLayout;
import dev.pairworth.text.JsonEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** The folder's format, and what the columns of its states stand for. */
final class LayoutFile {
    /** That of the folder. The JSON that commands print, which fit.json holds, has a number of its own. */
    static final int FORMAT = 2;

    private LayoutFile() {}

    static void write(StateLayout layout, OutputStream out) throws IOException {
        Json json = new Json()
                .put("format", FORMAT)
                .put("blocks", layout.blocks().stream().map(LayoutFile::json).toList());
        try (JsonGenerator generator = new JsonFactory().createGenerator(out).setCharacterEscapes(new JsonEscapes())) {
            Json.write(json, generator);
            generator.writeRaw('\n');
        }
    }

    static StateLayout read(JsonValue json) {
        return new StateLayout(json.get("blocks").list(block -> {
            List<List<String>> keys = block.get("keys").list(key -> key.list(JsonValue::text));
            return new StateLayout.Stretch(
                    block.get("name").text(),
                    block.get("kind").text(),
                    block.get("encoding").text(),
                    block.get("offset").integer(),
                    keys.size(),
                    keys::get);
        }));
    }

    private static Json json(StateLayout.Stretch block) {
        Iterable<List<String>> keys =
                () -> IntStream.range(0, block.size()).mapToObj(block.keys()).iterator();
        return new Json()
                .put("name", block.name())
                .put("kind", block.kind())
                .put("encoding", block.encoding())
                .put("offset", block.offset())
                .put("keys", keys);
    }
}
