package dev.pairworth.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * Standard output or error. When a reader such as head has all that it wants, warnings, saving and the status are still
 * due.
 */
final class StandardStream extends FileOutputStream {
    private boolean unread;

    private StandardStream(FileDescriptor stream) {
        super(stream);
    }

    static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new StandardStream(stream), StandardCharsets.UTF_8)));
    }

    @Override
    public void write(byte[] buffer, int offset, int length) throws IOException {
        try {
            if (!unread) {
                super.write(buffer, offset, length);
            }
        } catch (IOException e) {
            unread = isBrokenPipe(e);
            if (!unread) {
                throw e;
            }
        }
    }

    /** Java gives only the system's words, which are in the user's language, so a pipe is broken to learn them. */
    private static boolean isBrokenPipe(IOException failure) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
            return false;
        } catch (IOException e) {
            return Objects.equals(e.getMessage(), failure.getMessage());
        }
    }
}
