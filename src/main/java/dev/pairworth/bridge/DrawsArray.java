package dev.pairworth.bridge;

import dev.pairworth.json.Json;
import dev.pairworth.result.Draws;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Draws as little-endian 32-bit floats, by chain, then draw, then name. */
final class DrawsArray {
    private DrawsArray() {}

    /** Returns the array's shape and names. */
    static Json write(Draws draws, Predicate<String> wanted, Path file) throws IOException {
        int[] columns = IntStream.range(0, draws.names().size())
                .filter(column -> wanted.test(draws.names().get(column)))
                .toArray();
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * columns.length).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (int chain = 0; chain < draws.chains(); chain++) {
                for (int draw = 0; draw < draws.length(); draw++) {
                    for (int name = 0; name < columns.length; name++) {
                        row.putFloat(Float.BYTES * name, (float) draws.get(chain, draw, columns[name]));
                    }
                    out.write(row.array());
                }
            }
        }
        return new Json()
                .put("chains", draws.chains())
                .put("draws", draws.length())
                .put(
                        "names",
                        Arrays.stream(columns).mapToObj(draws.names()::get).toList());
    }
}
