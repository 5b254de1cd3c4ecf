package dev.pairworth.io.sheet;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/** What Arrow and pandas note in a Parquet file because the format has no place for it: time zones, and the index. */
final class FrameMetadata {
    /** An index of evenly spaced numbers, which has a name but no column. */
    record Range(String name, long start, long step) {}

    private final Map<String, ZoneId> zones = new HashMap<>();
    private Optional<String> index = Optional.empty();
    private Optional<Range> range = Optional.empty();

    FrameMetadata(Input input, FileMetaData about) {
        for (KeyValue note : Objects.requireNonNullElse(about.getKey_value_metadata(), List.<KeyValue>of())) {
            try {
                if (note.getKey().equals("ARROW:schema")) {
                    readArrow(Base64.getDecoder().decode(note.getValue()));
                } else if (note.getKey().equals("pandas")) {
                    readPandas(JSON.std.mapFrom(note.getValue()));
                }
            } catch (IOException | RuntimeException e) {
                input.warnings()
                        .add(input.name() + ": its writer's notes on time zones and the index could not be read,"
                                + " so dates may be those of UTC. If that matters, write the dates as text.");
            }
        }
    }

    ZoneId zone(String column) {
        return zones.getOrDefault(column, ZoneOffset.UTC);
    }

    Optional<String> index() {
        return index;
    }

    Optional<Range> range() {
        return range;
    }

    /** A message of Arrow's IPC format follows its length, and since version 0.15 a marker before that. */
    private void readArrow(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        buffer.position(buffer.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
        Schema schema = (Schema) Message.getRootAsMessage(buffer).header(new Schema());
        for (int f = 0; f < schema.fieldsLength(); f++) {
            Field field = schema.fields(f);
            String zone =
                    field.typeType() == Type.Timestamp ? ((Timestamp) field.type(new Timestamp())).timezone() : null;
            if (zone != null && !zone.isEmpty()) {
                zones.put(field.name(), ZoneId.of(zone, ZoneId.SHORT_IDS));
            }
        }
    }

    private void readPandas(Map<String, Object> frame) {
        if (frame.get("index_columns") instanceof List<?> levels && levels.size() == 1) {
            if (levels.get(0) instanceof String column) {
                index = Optional.of(column);
            } else if (levels.get(0) instanceof Map<?, ?> level
                    && level.get("name") instanceof String name
                    && level.get("start") instanceof Number start
                    && level.get("step") instanceof Number step) {
                index = Optional.of(name);
                range = Optional.of(new Range(name, start.longValue(), step.longValue()));
            }
        }
        // fastparquet writes no schema of Arrow's.
        for (Object each : frame.get("columns") instanceof List<?> columns ? columns : List.of()) {
            if (each instanceof Map<?, ?> column
                    && column.get("field_name") instanceof String name
                    && column.get("metadata") instanceof Map<?, ?> more
                    && more.get("timezone") instanceof String zone) {
                zones.put(name, ZoneId.of(zone, ZoneId.SHORT_IDS));
            }
        }
    }
}
