package dev.pairworth.math;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs numbered tasks on a fixed number of threads. Results keep their order, so they do not depend on that number. An
 * interrupted thread takes no further task.
 *
 * @param stage what the listener is told the tasks are; empty if it is not to hear of them
 */
public record Workers(int threads, Listener listener, String stage) {
    /** Hears how many tasks are done, possibly from several threads. */
    public interface Listener {
        void update(String stage, long done, long total);
    }

    public Workers(int threads) {
        this(threads, (stage, done, total) -> {}, "");
    }

    /** One for each core. */
    public static Workers all() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    public Workers during(String name) {
        return new Workers(threads, listener, name);
    }

    /** Workers with one thread, for tasks that must follow each other. */
    public Workers inTurn() {
        return new Workers(1, listener, stage);
    }

    public static void heedInterruption() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted");
        }
    }

    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicLong done = new AtomicLong();
        return spread(count, i -> counted(() -> task.apply(i), done, count));
    }

    private <T> T counted(Supplier<T> task, AtomicLong done, int count) {
        heedInterruption();
        T result = task.get();
        if (!stage.isEmpty()) {
            listener.update(stage, done.incrementAndGet(), count);
        }
        return result;
    }

    private <T> List<T> spread(int count, IntFunction<T> task) {
        if (threads == 1 || count <= 1) {
            return IntStream.range(0, count).mapToObj(task).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(i -> pool.submit(() -> task.apply(i)))
                    .toList();
            return futures.stream().map(Workers::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** The result, or the task's own exception. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** Runs many small tasks in batches, each with working storage of its own. */
    public <S, T> List<T> map(int count, Supplier<S> storage, BiFunction<S, Integer, T> task) {
        int batches = Math.min(count, 4 * threads);
        AtomicLong done = new AtomicLong();
        return spread(batches, b -> {
                    S own = storage.get();
                    return IntStream.range((int) ((long) b * count / batches), (int) ((b + 1L) * count / batches))
                            .mapToObj(i -> counted(() -> task.apply(own, i), done, count))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    public void run(int count, IntConsumer task) {
        map(count, i -> {
            task.accept(i);
            return i;
        });
    }
}
