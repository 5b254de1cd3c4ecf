package dev.pairworth.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Room for rows of floats. The first go on the heap, and the rest into temporary files that are mapped into memory, so
 * that the operating system keeps as much of them there as it can spare. The files are gone when the rows are.
 */
public final class DrawSpool {
    private static final int SEGMENT_BYTES = 64 << 20;

    private long heapLeft;
    private FloatBuffer segment = FloatBuffer.allocate(0);

    public DrawSpool() {
        this(Runtime.getRuntime().maxMemory() / 8);
    }

    DrawSpool(long heapBytes) {
        heapLeft = heapBytes;
    }

    /** Takes over a row. */
    public synchronized FloatBuffer put(float[] row) {
        heapLeft -= (long) Float.BYTES * row.length;
        if (heapLeft >= 0) {
            return FloatBuffer.wrap(row);
        }
        if (segment.remaining() < row.length) {
            segment = map(Math.max(SEGMENT_BYTES, Float.BYTES * row.length));
        }
        FloatBuffer stored = segment.slice(segment.position(), row.length);
        segment.put(row);
        return stored;
    }

    /** The file is written first, so that a full disk is an exception here and not a crash later. */
    private static FloatBuffer map(int bytes) {
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("pairworth", ".draws"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            ByteBuffer zeros = ByteBuffer.allocate(1 << 20);
            while (file.position() < bytes) {
                file.write(zeros.clear());
            }
            return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "The draws need more room in " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage()
                            + "). Free some, or name another folder with PAIRWORTH_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }
}
