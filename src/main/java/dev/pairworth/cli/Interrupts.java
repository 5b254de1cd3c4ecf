package dev.pairworth.cli;

import java.io.PrintWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Ctrl-C. It ends the program, except that the first one lets a fit finish with what it has. */
final class Interrupts {
    /** Programs such as timeout pass one interrupt on twice, to the process and to its group. */
    private static final long ECHO_NANOS = 100_000_000;

    private static final AtomicReference<@Nullable Long> FIRST_AT = new AtomicReference<>();
    private static volatile boolean deferring;
    private static volatile Runnable lastWords = () -> {};

    private Interrupts() {}

    /**
     * Takes the signal over, and returns whether Java allowed it. A shutdown hook would not do, since Java is deaf to a
     * second signal while one runs. The compiler warns of any direct use of sun.misc.Signal, which JEP 260 keeps
     * available.
     */
    static boolean listen(PrintWriter err) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Runnable action = () -> receive(err);
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Runs work that asks {@link #received} and ends by itself. */
    static int deferring(IntSupplier work) {
        deferring = true;
        try {
            return work.getAsInt();
        } finally {
            deferring = false;
        }
    }

    /** What to do if a second one ends the program. */
    static void beforeEnding(Runnable action) {
        lastWords = action;
    }

    static boolean received() {
        return FIRST_AT.get() != null;
    }

    private static void receive(PrintWriter err) {
        long now = System.nanoTime();
        boolean deferred = deferring;
        Long first = FIRST_AT.compareAndExchange(null, now);
        if (first != null) {
            if (now - first > ECHO_NANOS) {
                lastWords.run();
                System.exit(Main.INTERRUPTED);
            }
            return;
        }
        // The terminal has echoed ^C, perhaps over a line of progress.
        err.println(
                deferred ? "\nStopping with what there is so far. A second Ctrl-C ends at once." : "\nInterrupted.");
        err.flush();
        if (!deferred) {
            System.exit(Main.INTERRUPTED);
        }
    }
}
