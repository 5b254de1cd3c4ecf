package dev.pairworth.json;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A codec of a record as a JSON object, from one description of its fields.
 *
 * <pre>{@code
 * ObjectCodec<Point> POINT = json -> new Point(json.field("x", NUMBER, Point::x), json.field("y", NUMBER, Point::y));
 * }</pre>
 *
 * <p>In reading, each field yields what the JSON holds. In writing, it yields the record's own value and puts that into
 * the JSON, in the order of the calls; the copy that results is dropped. So the two directions cannot drift apart, and
 * no reflection is needed.
 */
@FunctionalInterface
public interface ObjectCodec<T> extends Codec<T> {
    T describe(Fields<T> json);

    @Override
    default Json write(T value) {
        Json json = new Json();
        describe(new Fields<>(value, json, new JsonValue(null)));
        return json;
    }

    @Override
    default T read(JsonValue json) {
        return describe(new Fields<>(null, new Json(), json));
    }

    /** The fields of an object that is being written from a record, or read into one. */
    final class Fields<T> {
        /** Null in reading. */
        private final @Nullable T source;

        private final Json out;
        private final JsonValue in;

        private Fields(@Nullable T source, Json out, JsonValue in) {
            this.source = source;
            this.out = out;
            this.in = in;
        }

        /** A field that is both written and read. */
        public <V> V field(String key, Codec<V> codec, Function<T, V> getter) {
            V value = implied(getter, json -> codec.read(json.get(key)));
            derived(key, any -> codec.write(value));
            return value;
        }

        /** A part of the record whose fields stand among the record's own. */
        public <V> V inline(ObjectCodec<V> codec, Function<T, V> getter) {
            V value = implied(getter, codec::read);
            if (source != null) {
                out.putAll(codec.write(value));
            }
            return value;
        }

        /** A field that is only written, since it follows from the others. */
        public void derived(String key, Function<T, Object> getter) {
            if (source != null) {
                out.put(key, getter.apply(source));
            }
        }

        /** A part of the record that is not written, and that reading works out from the whole object. */
        public <V> V implied(Function<T, V> getter, Function<JsonValue, V> reader) {
            return source == null ? reader.apply(in) : getter.apply(source);
        }
    }
}
