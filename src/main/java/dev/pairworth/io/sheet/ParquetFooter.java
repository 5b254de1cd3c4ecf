package dev.pairworth.io.sheet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/**
 * Finds a Parquet file's description, which is followed by its length and by "PAR1", with which the file also begins.
 */
final class ParquetFooter {
    /** "PAR1", as a little-endian number. */
    private static final int MAGIC = 0x31524150;
    /** "PAR1PAR1", where one file ends and another begins. */
    private static final long SEAM = 0x5041523150415231L;

    private static final int TAIL = 8;

    private ParquetFooter() {}

    /** Files that were joined end to end have the last one's footer, whose offsets point into the first. */
    static FileMetaData of(Input input, FileChannel file) {
        try {
            FileMetaData last = endingAt(file, file.size());
            long described = last.getRow_groups().stream()
                    .flatMap(group -> group.getColumns().stream())
                    .map(ColumnChunk::getMeta_data)
                    .mapToLong(chunk -> chunk.getTotal_compressed_size())
                    .sum();
            long seam = seam(file, start(file, file.size()) - described);
            if (seam < 0) {
                return last;
            }
            input.warnings()
                    .add(input.name() + " is several Parquet files joined end to end, and only the first was read."
                            + " Name the files themselves, or their folder, to read them as one.");
            return endingAt(file, seam);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The end of a first file, or -1. It can be no longer than the bytes for which the footer does not account. */
    private static long seam(FileChannel file, long unaccounted) throws IOException {
        InputStream in = new BufferedInputStream(Channels.newInputStream(file.position(0)));
        long window = 0;
        for (long read = 1; read <= Math.min(unaccounted, file.size()); read++) {
            window = window << Byte.SIZE | in.read();
            // In a text, the four letters before would be too large a length.
            if (window == SEAM && start(file, read - Integer.BYTES) > 0) {
                return read - Integer.BYTES;
            }
        }
        return -1;
    }

    private static FileMetaData endingAt(FileChannel file, long end) throws IOException {
        return Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(file.position(start(file, end)))));
    }

    private static long start(FileChannel file, long end) throws IOException {
        ByteBuffer tail = ByteBuffer.allocate(TAIL).order(ByteOrder.LITTLE_ENDIAN);
        file.read(tail, end - TAIL);
        if (tail.getInt(Integer.BYTES) != MAGIC) {
            throw new IOException("no footer");
        }
        return end - TAIL - Integer.toUnsignedLong(tail.getInt(0));
    }
}
