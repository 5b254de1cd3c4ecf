package dev.pairworth;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Link;
import dev.pairworth.result.Progress;
import dev.pairworth.text.Words;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to fit. Each {@code with} method returns a changed copy. */
public final class FitOptions {
    /** The seed that is used unless another is given. */
    public static final long DEFAULT_SEED = 1;

    private static final int MAX_CHAINS = 1000;
    private static final int MAX_ITERATIONS = 100_000_000;

    /** Written only between copying and publication. */
    static final class Values implements Cloneable {
        @Nullable
        Link link;

        @Nullable
        String reference;

        Ties ties = Ties.MODEL;
        Sampler sampler = Sampler.AUTO;
        int chains = 4;
        OptionalInt warmup = OptionalInt.empty();
        OptionalInt draws = OptionalInt.empty();
        int threads = Runtime.getRuntime().availableProcessors();
        long seed = DEFAULT_SEED;
        double targetAcceptance = 0.8;
        Progress progress = Progress.NONE;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Values values;

    private FitOptions(Values values) {
        this.values = values;
    }

    public static FitOptions defaults() {
        return new FitOptions(new Values());
    }

    /** Replaces the model's link. */
    public FitOptions withLink(Link link) {
        return with(copy -> copy.link = link);
    }

    /** Measures worths and judge effects from this object, not from their mean. */
    public FitOptions withReference(String object) {
        return with(copy -> copy.reference = object);
    }

    public FitOptions withTies(Ties ties) {
        return with(copy -> copy.ties = ties);
    }

    public FitOptions withSampler(Sampler sampler) {
        return with(copy -> copy.sampler = sampler);
    }

    public FitOptions withChains(int chains) {
        return with(copy -> copy.chains = within(chains, 1, MAX_CHAINS, "chains"));
    }

    /** The iterations that each chain spends on finding the posterior and tuning itself. */
    public FitOptions withWarmup(int warmup) {
        return with(copy -> copy.warmup = OptionalInt.of(within(warmup, 0, MAX_ITERATIONS, "warmup")));
    }

    /** The draws of each chain. Without this, sampling goes on until the chains have converged. */
    public FitOptions withDraws(int draws) {
        return with(copy -> copy.draws = OptionalInt.of(within(draws, 4, MAX_ITERATIONS, "draws")));
    }

    /** The results do not depend on the number of threads. */
    public FitOptions withThreads(int threads) {
        return with(copy -> copy.threads = within(threads, 1, MAX_CHAINS, "threads"));
    }

    public FitOptions withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** The acceptance probability that NUTS tunes its step size for. A higher one is slower and diverges less. */
    public FitOptions withTargetAcceptance(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new InputException(
                    "The target acceptance must be between 0 and 1, not " + probability + ". Try 0.95.");
        }
        return with(copy -> copy.targetAcceptance = probability);
    }

    public FitOptions withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    Values values() {
        return values;
    }

    private FitOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new FitOptions(copy);
    }

    private static int within(int value, int least, int most, String what) {
        if (value < least || value > most) {
            throw new InputException(
                    "'" + what + "' must be from " + least + " to " + Words.number(most) + ", not " + value + ".");
        }
        return value;
    }
}
