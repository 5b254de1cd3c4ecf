package dev.pairworth.fitting;

import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Stop;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs work on a thread of its own, and interrupts it when the caller asks. The samplers, the maximiser and
 * {@link Workers} heed that.
 */
public final class Cancellable {
    private static final long POLL_MILLISECONDS = 50;

    private Cancellable() {}

    /** An early stop is passed on to the work, and amounts to cancelling while that has nothing to keep. */
    public static <T> T run(Settings options, Function<Stop, T> work) {
        Stop stop = new Stop();
        BooleanSupplier cancelled = options.cancelled;
        BooleanSupplier stopped = options.stopped;
        if (cancelled == null && stopped == null) {
            return work.apply(stop);
        }
        return run(
                () -> {
                    if (stopped != null && stopped.getAsBoolean()) {
                        stop.request();
                    }
                    return stop.leavesNothing() || (cancelled != null && cancelled.getAsBoolean());
                },
                () -> work.apply(stop));
    }

    private static <T> T run(BooleanSupplier cancelled, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        new Thread(task, "pairworth").start();
        try {
            while (!cancelled.getAsBoolean()) {
                if (endsSoon(task)) {
                    return Workers.await(task);
                }
            }
            throw new CancellationException("The work was cancelled.");
        } finally {
            task.cancel(true);
        }
    }

    private static boolean endsSoon(FutureTask<?> task) {
        try {
            task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return task.isDone();
        }
        return true;
    }

    /** Ends work that has nothing to keep yet, if its thread is interrupted or a stop is asked for. */
    static void heed(Stop stop) {
        Workers.heedInterruption();
        if (stop.isRequested()) {
            throw new CancellationException("Interrupted");
        }
    }
}
