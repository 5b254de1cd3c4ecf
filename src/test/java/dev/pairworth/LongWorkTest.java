package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.data.Comparisons;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks, trees, proposals and reports take threads, progress and cancellation as fits do. */
class LongWorkTest {
    private static final Fit FIT = Pairworth.fit(
            Pairworth.read(Path.of("data/simulated/tasting.csv")),
            Pairworth.preset("thurstone"),
            FitOptions.defaults().withChains(2).withDraws(100));
    private static final Comparisons MODELS = Pairworth.read(Path.of("data/topmodel.csv"))
            .withJudges(Pairworth.readJudges(Path.of("data/topmodel-judges.csv")));

    private enum Work {
        CHECK("cross-validation", options -> Pairworth.json(Pairworth.check(FIT, LeaveOut.AUTO, options))),
        CLUSTERS("cross-validation", options -> Pairworth.json(Pairworth.check(Map.of("only", FIT), "judge", options))),
        REPORT("predictive checks", options -> Pairworth.report(FIT, options)),
        NEXT("pairs", options -> Pairworth.json(Pairworth.next(FIT, 5, 0, List.of(), options))),
        TREE(
                "tests",
                options -> Pairworth.text(Pairworth.tree(
                        MODELS,
                        Pairworth.preset("davidson"),
                        TreeOptions.defaults().withMaxDepth(1),
                        options)));

        private final String stage;
        private final Function<FitOptions, String> run;

        Work(String stage, Function<FitOptions, String> run) {
            this.stage = stage;
            this.run = run;
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneThreadReportsItsProgressAndGivesTheSameResult(Work work) {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Set<String> finished = ConcurrentHashMap.newKeySet();
        String alone = work.run.apply(FitOptions.defaults().withThreads(1).withProgress((stage, done, total) -> {
            threads.add(Thread.currentThread());
            if (done == total) {
                finished.add(stage);
            }
        }));

        assertThat(finished).contains(work.stage);
        assertThat(threads).containsExactly(Thread.currentThread());
        assertThat(work.run.apply(FitOptions.defaults().withThreads(3))).isEqualTo(alone);
    }

    /** The work waits at its first step until it is interrupted, and must take no second one. */
    @ParameterizedTest
    @EnumSource
    void cancellingEndsTheWork(Work work) throws InterruptedException {
        List<Thread> steps = new CopyOnWriteArrayList<>();
        FitOptions options = FitOptions.defaults()
                .withThreads(1)
                .withCancellation(() -> !steps.isEmpty())
                .withProgress((stage, done, total) -> {
                    steps.add(Thread.currentThread());
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                });

        assertThatThrownBy(() -> work.run.apply(options)).isInstanceOf(CancellationException.class);
        steps.get(0).join();
        assertThat(steps).hasSize(1);
    }

    @Test
    void aCancelledSaveWritesNothing(@TempDir Path folder) {
        assertThatThrownBy(
                        () -> Pairworth.save(FIT, folder, FitOptions.defaults().withCancellation(() -> true)))
                .isInstanceOf(CancellationException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFitIsBoundOnce() {
        assertThat(BoundDesigns.of(FIT)).isSameAs(BoundDesigns.of(FIT));
    }
}
