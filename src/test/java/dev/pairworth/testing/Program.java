package dev.pairworth.testing;

import dev.pairworth.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The command line as a process of its own, with its output in files. Closing it kills it. */
public record Program(Process process, Path out, Path err) implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 300;

    /**
     * The options for Java and the words of the command are split at spaces, and the other arguments are taken whole.
     */
    public static Program start(Path scratch, String javaOptions, String words, Object... more) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(("-XX:+UseSerialGC " + javaOptions).split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(words.split(" ")));
        Stream.of(more).map(Object::toString).forEach(command::add);
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        return new Program(
                new ProcessBuilder(command)
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    /** Waits until standard error has the text. */
    public void await(String text) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (boolean alive = true; !Files.readString(err).contains(text); Thread.sleep(20)) {
            if (!alive || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new AssertionError("No '" + text + "' in: " + Files.readString(err));
            }
            alive = process.isAlive();
        }
    }

    /** As Ctrl-C does. */
    public void interrupt() throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
    }

    public Run finish() throws IOException, InterruptedException {
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new AssertionError("It does not end: " + Files.readString(err));
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
