package dev.pairworth.ep;

import dev.pairworth.design.Design;
import dev.pairworth.latent.Solver;
import dev.pairworth.math.Workers;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Lends {@link Propagator}s to tasks. A task starts its propagator from sites and moments of its own choice, so no
 * result depends on which one it gets, or on the number of threads.
 */
final class Evaluator {
    /** The whole precision is factored if that takes no more multiplications than this, and so many for each entry. */
    private static final double FACTOR_WORK = 3e6;

    private static final double FACTOR_WORK_PER_PRODUCT = 10;

    /** Blocks serve less well where effects of judges or clusters make short loops, so the whole is then worth more. */
    private static final double CROSSED_FACTOR_WORK = 4e7;

    private final LatentModel model;
    private final Solver.Factory factory;
    private final CumulantCorrection correction;
    private final StudentSites students;
    private final boolean widens;
    private final Runnable tick;
    private final Queue<Propagator> idle = new ConcurrentLinkedQueue<>();

    Evaluator(LatentModel model, Solver.Factory factory, boolean widens, Runnable tick) {
        this.widens = widens;
        this.model = model;
        this.factory = factory;
        this.tick = tick;
        correction = new CumulantCorrection(model);
        students = new StudentSites(model);
    }

    /**
     * Empty if the priors tie too many effects together for any solver.
     *
     * @param widens whether a site may widen its cavity. That is closer under the cauchit, but in a steep hierarchy
     *     such sites can leave a cavity all but improper, and then swing or give a wild evidence.
     */
    static Optional<Evaluator> of(Design design, boolean widens, Runnable tick) {
        LatentModel model = LatentModel.of(design);
        boolean loops = model.isCrossed() && !EpPosterior.hasFewReliabilities(design);
        double mostWork = (loops ? CROSSED_FACTOR_WORK : FACTOR_WORK)
                + FACTOR_WORK_PER_PRODUCT * model.loadings().products();
        return Solver.factory(model.loadings(), mostWork).map(factory -> new Evaluator(model, factory, widens, tick));
    }

    LatentModel model() {
        return model;
    }

    StudentSites students() {
        return students;
    }

    Solver.Factory factory() {
        return factory;
    }

    /** About the multiplications in one sweep. */
    double work() {
        return factory.work() + (model.design().isProbit() ? 40.0 : 400.0) * model.rows();
    }

    <T> T with(Function<Propagator, T> task) {
        Propagator spare = idle.poll();
        Propagator own = spare == null ? new Propagator(model, factory, correction, students, widens, tick) : spare;
        T result = task.apply(own);
        idle.add(own);
        return result;
    }

    <T> List<T> map(int count, Workers workers, BiFunction<Propagator, Integer, T> task) {
        return workers.during("").map(count, k -> with(own -> task.apply(own, k)));
    }
}
