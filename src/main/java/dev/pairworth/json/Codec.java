package dev.pairworth.json;

import dev.pairworth.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How a value is written as JSON and read back. Reading what has another form raises IllegalArgumentException. */
public interface Codec<T> {
    Codec<String> TEXT = of(text -> text, JsonValue::text);

    /** A real number, with null for NaN. */
    Codec<Double> NUMBER = of(number -> number, JsonValue::number);

    /** A real number that is written without decimals if it is whole. */
    Codec<Double> COUNT = of(Json::count, JsonValue::number);

    Codec<Integer> INTEGER = of(number -> number, JsonValue::integer);
    Codec<Long> WHOLE = of(number -> number, JsonValue::whole);
    Codec<Boolean> TRUTH = of(truth -> truth, JsonValue::truth);

    /** Turns a value into something that a {@link Json} can hold. */
    Object write(T value);

    T read(JsonValue json);

    static <T> Codec<T> of(Function<T, Object> writer, Function<JsonValue, T> reader) {
        return new Codec<>() {
            @Override
            public Object write(T value) {
                return writer.apply(value);
            }

            @Override
            public T read(JsonValue json) {
                return reader.apply(json);
            }
        };
    }

    /** A constant of an enum, in lower case and with hyphens. */
    static <E extends Enum<E>> Codec<E> keyword(Class<E> type) {
        return of(
                Words::keyword,
                json -> Enum.valueOf(type, json.text().toUpperCase(Locale.ROOT).replace('-', '_')));
    }

    /** An array in which an item's codec depends on its index. Items are written one by one, and not kept. */
    static <T> Codec<List<T>> indexed(IntFunction<Codec<T>> codecs) {
        return of(
                items -> (Iterable<Object>) () -> IntStream.range(0, items.size())
                        .mapToObj(k -> codecs.apply(k).write(items.get(k)))
                        .iterator(),
                json -> {
                    List<JsonValue> items = json.list(item -> item);
                    return IntStream.range(0, items.size())
                            .mapToObj(k -> codecs.apply(k).read(items.get(k)))
                            .toList();
                });
    }

    default Codec<List<T>> list() {
        return indexed(k -> this);
    }

    /** An object with any keys, which keep their order. */
    default Codec<Map<String, T>> map() {
        return of(
                values -> {
                    Json json = new Json();
                    values.forEach((key, value) -> json.put(key, write(value)));
                    return json;
                },
                json -> json.fields(this::read));
    }

    /** A value that may be null or absent. */
    default Codec<Optional<T>> optional() {
        return of(value -> value.map(this::write), json -> json.present().map(this::read));
    }

    /** A field that earlier versions did not write, and that then has this value. */
    default Codec<T> orElse(T absent) {
        return of(this::write, json -> json.present().map(this::read).orElse(absent));
    }

    /** A codec of another type, whose values are stored as this one's. */
    default <U> Codec<U> convert(Function<U, T> store, Function<T, U> restore) {
        return of(value -> write(store.apply(value)), json -> restore.apply(read(json)));
    }
}
