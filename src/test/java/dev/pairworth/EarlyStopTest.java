package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.store.Thinned;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("long")
class EarlyStopTest {
    private static final Comparisons TASTING = Pairworth.read(Path.of("data/simulated/tasting.csv"));

    @ParameterizedTest
    @EnumSource(names = {"GIBBS", "NUTS"})
    void chainsThatShareAThreadAllHaveTheDrawsOfAShorterFit(Sampler sampler, @TempDir Path folder) {
        FitOptions options = FitOptions.defaults()
                .withSampler(sampler)
                .withTargetAcceptance(0.8)
                .withChains(3)
                .withThreads(1)
                .withWarmup(50);
        Fit fit = Pairworth.fit(TASTING, stoppedIn("sampling", 2, options.withDraws(1_000_000)));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings()).anyMatch(warning -> warning.startsWith("Sampling was stopped"));
        Fit shorter = Pairworth.fit(TASTING, options.withDraws(fit.posterior().iterations()));
        assertThat(fit.parameters()).isEqualTo(shorter.parameters());
        Pairworth.save(fit, folder);
        assertThat(Pairworth.json(Pairworth.load(folder))).isEqualTo(Pairworth.json(fit));
    }

    @Test
    void withoutDrawsItIsACancellation() {
        FitOptions warming = FitOptions.defaults().withWarmup(100_000_000);
        assertThatThrownBy(() -> Pairworth.fit(TASTING, stoppedIn("warm-up", 0, warming)))
                .isInstanceOf(CancellationException.class);
        FitOptions resampling =
                FitOptions.defaults().withMethod(Method.PAIRWISE).withBootstrap(100_000);
        assertThatThrownBy(() -> Pairworth.fit(TASTING, stoppedIn("", 0, resampling)))
                .isInstanceOf(CancellationException.class);
    }

    /** A warm-up this short leaves NUTS diverging, so it starts again with a higher target. */
    @Test
    void aStopInASecondWarmUpKeepsTheRunThatDiverged() {
        AtomicBoolean sampled = new AtomicBoolean();
        AtomicBoolean again = new AtomicBoolean();
        FitOptions options = FitOptions.defaults()
                .withSampler(Sampler.NUTS)
                .withChains(16)
                .withWarmup(1)
                .withDraws(40)
                .withThreads(1)
                .withEarlyStop(again::get)
                .withProgress((stage, done, total) -> {
                    if (stage.equals("sampling")) {
                        sampled.set(true);
                    } else if (sampled.get() && !again.getAndSet(true)) {
                        LockSupport.parkNanos(1_000_000_000); // until the caller has asked
                    }
                });
        Fit fit = Pairworth.fit(TASTING, options);
        assertThat(again).isTrue();
        assertThat(fit.posterior().divergences()).isPositive();
        assertThat(fit.remarks().warnings()).anyMatch(text -> text.startsWith("Sampling was stopped after 40"));
    }

    @Test
    void cancellingStillKeepsNothing() {
        AtomicBoolean sampling = new AtomicBoolean();
        FitOptions options = FitOptions.defaults()
                .withChains(1)
                .withDraws(1_000_000)
                .withProgress((stage, done, total) -> sampling.set(stage.equals("sampling")))
                .withEarlyStop(() -> false)
                .withCancellation(sampling::get);
        assertThatThrownBy(() -> Pairworth.fit(TASTING, options)).isInstanceOf(CancellationException.class);
    }

    @Test
    void chainsOfUnequalLengthAreThinnedAlike() {
        Thinned<Integer> shorter = new Thinned<>(10);
        Thinned<Integer> longer = new Thinned<>(10);
        IntStream.rangeClosed(1, 17).forEach(i -> shorter.offer(() -> i));
        IntStream.rangeClosed(1, 30).forEach(i -> longer.offer(() -> i));
        assertThat(shorter.stride()).isEqualTo(2);
        assertThat(shorter.items(17, longer.stride()))
                .containsExactly(4, 8, 12, 16)
                .isEqualTo(longer.items(17, longer.stride()));
    }

    /** Asks for the stop once the stage has been at work for some seconds, in which each chain has had a turn. */
    private static FitOptions stoppedIn(String wanted, int seconds, FitOptions options) {
        AtomicBoolean due = new AtomicBoolean();
        long[] since = {0};
        return options.withEarlyStop(due::get).withProgress((stage, done, total) -> {
            if (stage.startsWith(wanted)) {
                since[0] = since[0] == 0 ? System.nanoTime() : since[0];
                due.set(System.nanoTime() - since[0] >= seconds * 1_000_000_000L);
            }
        });
    }
}
