package dev.pairworth.saved;

import dev.pairworth.store.States;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** States as big-endian numbers: the count of rows and their length as integers, and then the rows as floats. */
final class StatesFile {
    private StatesFile() {}

    static void write(States states, OutputStream out) throws IOException {
        int length = states.centre().length;
        out.write(ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(states.size() + 1)
                .putInt(length)
                .array());
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * length);
        for (int d = -1; d < states.size(); d++) {
            row.asFloatBuffer().put(States.narrow(d < 0 ? states.centre() : states.get(d)));
            out.write(row.array());
        }
    }

    /** Each value of a state is taken from the given place in a stored row. */
    static States read(Path file, int[] places) throws IOException {
        return read(file, places, Integer.MAX_VALUE);
    }

    /** The centre, and about so many of the draws. */
    static States read(Path file, int[] places, int most) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            int count = in.readInt();
            int length = in.readInt();
            if (count < 2 || length != places.length || Float.BYTES * (2 + (long) count * length) != Files.size(file)) {
                throw new IllegalArgumentException("its size is wrong");
            }
            int stride = Math.max(1, count / most);
            float[][] rows = new float[count / stride][length];
            for (float[] row : rows) {
                FloatBuffer stored =
                        ByteBuffer.wrap(in.readNBytes(Float.BYTES * length)).asFloatBuffer();
                for (int i = 0; i < length; i++) {
                    row[i] = stored.get(places[i]);
                }
                in.skipNBytes((stride - 1L) * Float.BYTES * length);
            }
            return States.of(() -> rows);
        }
    }
}
