package dev.pairworth;

import dev.pairworth.math.Workers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on a thread of its own, and interrupts it when the caller asks. The samplers and the maximiser heed that. */
final class Cancellable {
    private static final long POLL_MILLISECONDS = 50;

    private Cancellable() {}

    static <T> T run(@Nullable BooleanSupplier cancelled, Supplier<T> work) {
        if (cancelled == null) {
            return work.get();
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        new Thread(task, "pairworth").start();
        try {
            while (!cancelled.getAsBoolean()) {
                if (endsSoon(task)) {
                    return Workers.await(task);
                }
            }
            throw new CancellationException("The fit was cancelled.");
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
}
