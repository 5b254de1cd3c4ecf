package dev.pairworth.saved;

import static dev.pairworth.json.Codec.INTEGER;
import static dev.pairworth.json.Codec.TEXT;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.pairworth.json.Codec;
import dev.pairworth.json.Json;
import dev.pairworth.json.JsonValue;
import dev.pairworth.json.ObjectCodec;
import dev.pairworth.store.StateLayout;
import dev.pairworth.text.JsonEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.AbstractList;
import java.util.List;

/** The folder's format, and what the columns of its states stand for. */
final class LayoutFile {
    /**
     * The version of the folder's format. The JSON that commands print, which fit.json holds, has a number of its own.
     */
    static final int FORMAT = 2;

    /** Lists of texts are written as they are, which saves a step for each key. */
    private static final Codec<List<List<String>>> KEYS =
            Codec.of(keys -> keys, json -> json.list(key -> key.list(JsonValue::text)));

    private static final ObjectCodec<StateLayout.Stretch> STRETCH = json -> {
        String name = json.field("name", TEXT, StateLayout.Stretch::name);
        String kind = json.field("kind", TEXT, StateLayout.Stretch::kind);
        String encoding = json.field("encoding", TEXT, StateLayout.Stretch::encoding);
        int offset = json.field("offset", INTEGER, StateLayout.Stretch::offset);
        List<List<String>> keys = json.field("keys", KEYS, LayoutFile::keys);
        return new StateLayout.Stretch(name, kind, encoding, offset, keys.size(), keys::get);
    };

    private LayoutFile() {}

    static void write(StateLayout layout, OutputStream out) throws IOException {
        Json json = new Json().put("format", FORMAT).put("blocks", layout.blocks(), STRETCH::write);
        try (JsonGenerator generator = new JsonFactory().createGenerator(out).setCharacterEscapes(new JsonEscapes())) {
            Json.write(json, generator);
            generator.writeRaw('\n');
        }
    }

    static StateLayout read(JsonValue json) {
        return new StateLayout(json.get("blocks").list(STRETCH::read));
    }

    /** A view, since a block may have millions of keys. */
    private static List<List<String>> keys(StateLayout.Stretch block) {
        return new AbstractList<>() {
            @Override
            public List<String> get(int index) {
                return block.keys().apply(index);
            }

            @Override
            public int size() {
                return block.size();
            }
        };
    }
}
