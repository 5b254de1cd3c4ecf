package dev.pairworth.bridge;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.pairworth.json.Json;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Answers a package's requests, one line each on standard input, until that ends or its parent does. */
public final class Bridge {
    private Bridge() {}

    /** Takes a language and the parent's process id; or "help", a language and the file for its keywords. */
    @SuppressWarnings("FutureReturnValueIgnored") // exiting cannot fail
    public static void main(String[] args) throws IOException {
        if (args[0].equals("help")) {
            Files.writeString(
                    Path.of(args[2]), Keywords.help(Language.of(args[1])).toString());
            return;
        }
        System.setProperty("java.awt.headless", "true"); // charts need no display
        Language language = Language.of(args[0]);
        // A forked worker may hold standard input open after the parent has gone.
        ProcessHandle.of(Long.parseLong(args[1]))
                .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(0)));
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        FitCache fits = new FitCache();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Request request = Request.parse(line);
            Call call = new Call(request, language, fits, event -> out.println(compact(event)));
            // This thread goes on reading, so that the end of the input ends the work too.
            Thread work = new Thread(() -> {
                write(call.run(), request.scratch().resolve("reply.json"));
                out.println(compact(Map.of("event", "done")));
            });
            work.setUncaughtExceptionHandler((thread, e) -> {
                out.println(e);
                System.exit(1);
            });
            work.start();
        }
        System.exit(0);
    }

    private static void write(Json reply, Path file) {
        try {
            Files.writeString(file, reply.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String compact(Map<String, Object> event) {
        try {
            return JSON.std.asString(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
