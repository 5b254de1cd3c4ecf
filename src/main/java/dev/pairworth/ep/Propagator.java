package dev.pairworth.ep;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Tails;
import dev.pairworth.latent.Loadings;
import dev.pairworth.latent.Solver;
import dev.pairworth.latent.Solver.Equations;
import dev.pairworth.latent.Solver.Moments;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Expectation propagation (Minka, 2001) given the hyperparameters, with all sites updated at once and damped. A row of
 * n comparisons has n copies of one site. If its lead is N(m, v) without one copy, and g and h are the derivatives of
 * the {@link TiltedMoments}, that copy becomes
 *
 * <pre>
 *   precision = -h / (1 + v h),   shift = (g - m h) / (1 + v h).
 * </pre>
 *
 * It serves one thread.
 */
final class Propagator {
    private static final int MOST_SWEEPS = 200;

    /** A solver has followed the sites once the leads move by less than this many sds. */
    private static final double RESTORED = 0.02;

    /** The step of the differences that carry a gradient from the state to the coordinates. */
    private static final double STEP = 1e-5;

    /** The step of the differences that give the cumulants, in sds of the cavity. */
    private static final double CUMULANT_STEP = 0.2;

    private final LatentModel model;
    private final CumulantCorrection correction;
    private final StudentSites students;
    private final Design design;
    private final Rows rows;
    private final Hyperparameters hyperparameters;
    private final List<Effect> scaling;
    private final Predictors predictors;
    private final Solver solver;
    private final boolean exact;
    /** Whether a site's precision may be below zero. */
    private final boolean widens;

    private final Runnable tick;
    private final Equations equations;

    /** The changes to the sites that the last tilting asks for. */
    private final double[] precisionChange;

    private final double[] shiftChange;
    private double[] state = new double[0];
    private double logPrior;
    private Moments moments = Moments.NONE;

    Propagator(
            LatentModel model,
            Solver.Factory factory,
            CumulantCorrection correction,
            StudentSites students,
            boolean widens,
            Runnable tick) {
        this.students = students;
        this.model = model;
        this.correction = correction;
        this.tick = tick;
        design = model.design();
        rows = design.rows();
        hyperparameters = new Hyperparameters(design);
        scaling = design.effects().stream()
                .filter(effect -> !LatentModel.isLatent(effect) && !(effect instanceof JudgeReliabilities))
                .toList();
        predictors = Predictors.of(design);
        solver = factory.solvers().get();
        exact = factory.exact();
        this.widens = exact && widens;
        int all = model.loadings().rows();
        equations = new Equations(model.values().clone(), new double[all], new double[all]);
        Arrays.fill(equations.weights(), rows.size(), all, 1);
        precisionChange = new double[model.sites()];
        shiftChange = new double[model.sites()];
    }

    Hyperparameters hyperparameters() {
        return hyperparameters;
    }

    /** The solver, which stands at the last sites. */
    Solver solver() {
        return solver;
    }

    Equations equations() {
        return equations;
    }

    Moments moments() {
        return moments;
    }

    /** Stands at sites that have settled. A solver that is not exact takes a few solutions to follow. */
    void restore(Conditional conditional, Moments near) {
        begin(conditional.free(), conditional.sites(), near);
        Moments before = near;
        for (int sweep = 0;
                !exact && sweep < MOST_SWEEPS && Damping.movement(equations.weights(), before, moments) > RESTORED;
                sweep++) {
            before = moments;
            solve();
        }
    }

    /** Takes up hyperparameters and sites, and returns whether they make a distribution. */
    private boolean begin(double[] free, Sites sites, Moments near) {
        state = new double[design.stateSize()];
        logPrior = hyperparameters.logPrior(free, state);
        model.scale(state, equations.values());
        return Double.isFinite(logPrior) && begin(sites, near);
    }

    private boolean begin(Sites sites, Moments near) {
        logPrior += model.prior(state, equations.values(), model.firstPriorEntry());
        predictors.set(scaling, state);
        for (int r = 0; r < shiftChange.length; r++) {
            equations.weights()[r] = sites.precision()[r];
            equations.shifts()[r] = sites.shift()[r];
        }
        moments = near;
        if (solve()) {
            return true;
        }
        // A site below zero that suited other hyperparameters may outweigh the prior under these.
        for (int r = 0; r < rows.size(); r++) {
            equations.shifts()[r] *= equations.weights()[r] < 0 ? 0 : 1;
            equations.weights()[r] = Math.max(0, equations.weights()[r]);
        }
        return solve();
    }

    /** Solves once more, and returns whether the sites leave the whole and every cavity a distribution. */
    private boolean solve() {
        tick.run();
        Optional<Moments> next = solver.solve(equations, moments).filter(this::hasCavities);
        next.ifPresent(found -> moments = found);
        return next.isPresent();
    }

    private boolean hasCavities(Moments found) {
        for (int r = 0; r < rows.size(); r++) {
            if (!(equations.weights()[r] * found.variance()[r] < Math.max(1, rows.weight()[r]))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Sweeps from some sites until they settle.
     *
     * @param tolerance how far any lead may still have to move, in its sds
     */
    Conditional settle(double[] free, Sites sites, Moments near, double tolerance) {
        return begin(free, sites, near) ? conclude(free, sweep(tolerance)) : Conditional.none(free, sites);
    }

    /**
     * Sweeps with the sds, thresholds, reliabilities and factors of a state held, and returns whether the sites settle.
     * Reliabilities scale the loadings, and the other effects that are not normal shift the leads.
     */
    boolean settleGiven(double[] given, double tolerance) {
        state = given.clone();
        design.blocks(Tails.class)
                .forEach(tails -> Arrays.fill(state, tails.offset(), tails.offset() + tails.size(), 0));
        model.scale(state, equations.values());
        return begin(implied(), Moments.NONE) && sweep(tolerance);
    }

    /** The sites that the rows would have if the normals were known to be those of the state. */
    private Sites implied() {
        Sites sites = Sites.first(model);
        double[] normals =
                Arrays.stream(model.slots()).mapToDouble(slot -> state[slot]).toArray();
        predictors.set(scaling, state);
        TiltedMoments tilted = new TiltedMoments(design.likelihood(), state, scaling.isEmpty());
        double[] point = new double[Channel.COUNT];
        double[] byPoint = new double[Channel.COUNT];
        double[] byFamily = new double[design.likelihood().parameters().size()];
        for (int r = 0; r < rows.size(); r++) {
            double lead = model.loadings().times(r, equations.values(), normals);
            predictors.at(r, point)[0] += lead;
            tilted.measure(rows.outcome(r), point, 0, 1, byPoint, 0, byFamily);
            double h = Math.min(0, tilted.curvature());
            sites.precision()[r] = (float) (-h * rows.weight()[r]);
            sites.shift()[r] = (float) ((tilted.slope() - lead * h) * rows.weight()[r]);
        }
        return sites;
    }

    private boolean sweep(double tolerance) {
        Damping damping = new Damping(rows.size(), tolerance);
        for (int sweep = 0; sweep < MOST_SWEEPS && damping.goesOn(); sweep++) {
            Moments before = moments;
            tilt(new float[0], new double[0]);
            double taken = update(damping.share());
            if (taken == 0) {
                return false;
            }
            damping.observe(taken, equations.weights(), before, moments);
        }
        return damping.isSettled();
    }

    /** For each row, the log probability of one of its comparisons given all the others. */
    float[] logCavities() {
        float[] logCavity = new float[rows.size()];
        tilt(logCavity, new double[state.length]);
        return logCavity;
    }

    /**
     * Moves the sites towards those wanted, by as much of the damping as keeps them valid, which it returns. If hardly
     * any does, they stay.
     */
    private double update(double damping) {
        double taken = 0;
        for (double share = damping; share > Damping.LEAST / 4; share /= 2) {
            move(share - taken);
            taken = share;
            if (solve()) {
                return taken;
            }
        }
        move(-taken);
        solve();
        return 0;
    }

    private void move(double share) {
        Vectors.addScaled(equations.weights(), share, precisionChange);
        Vectors.addScaled(equations.shifts(), share, shiftChange);
    }

    /**
     * Sets the changes that the sites ask for. Given arrays to fill, it also sets the cavities' scores and the gradient
     * by the state, and returns the rows' part of the log evidence: the sum over all copies of log Z + (log(v / V) + (M
     * - m)^2 / v) / 2, where the lead itself is N(M, V).
     */
    private double tilt(float[] logCavity, double[] gradient) {
        boolean concluding = logCavity.length > 0;
        TiltedMoments tilted = new TiltedMoments(design.likelihood(), state, scaling.isEmpty());
        Predictors byPredictors = concluding && !scaling.isEmpty() ? Predictors.of(design) : predictors;
        double[] byFamily = new double[design.likelihood().parameters().size()];
        double[] point = new double[Channel.COUNT];
        double[] byPoint = new double[Channel.COUNT];
        double sum = students.tilt(equations, moments, precisionChange, shiftChange);
        for (int r = 0; r < rows.size(); r++) {
            double count = rows.weight()[r];
            double copies = Math.max(1, count);
            double v = cavity(r, point);
            double m = point[0] - predictors.mean()[r];
            double logZ = tilted.measure(
                    rows.outcome(r), point, v, count / copies, byPoint, concluding ? copies : 0, byFamily);
            // Draws by perturbation need sites that are not below zero. The mean is matched all the same.
            double h = widens ? tilted.curvature() : Math.min(0, tilted.curvature());
            double gain = copies / Math.max(1e-6, 1 + v * h);
            precisionChange[r] = -h * gain - equations.weights()[r];
            shiftChange[r] = (tilted.slope() - m * h) * gain - equations.shifts()[r];
            if (concluding) {
                logCavity[r] = (float) logZ;
                double shift = moments.lead()[r] - m;
                sum += copies * (logZ + (v > 0 ? 0.5 * (shift * shift / v + Math.log(v / moments.variance()[r])) : 0));
                if (!scaling.isEmpty()) {
                    byPredictors.add(r, copies, byPoint);
                }
            }
        }
        if (concluding) {
            Vectors.copy(byFamily, gradient);
            scaling.forEach(effect -> effect.pullBack(byPredictors.get(effect.channel()), state, gradient));
        }
        return sum;
    }

    /** Sets the point of a row without one copy of its site, and returns the variance of its lead. */
    double cavity(int row, double[] point) {
        double copies = Math.max(1, rows.weight()[row]);
        double precision = equations.weights()[row] / copies;
        double lead = moments.lead()[row];
        double v = moments.variance()[row] / (1 - precision * moments.variance()[row]);
        predictors.at(row, point)[0] += lead - v * (equations.shifts()[row] / copies - precision * lead);
        return v;
    }

    /** The covariance of each normal with one row's lead. */
    double[] covariances(int row) {
        tick.run();
        double[] unit = new double[equations.shifts().length];
        unit[row] = 1;
        return solver.inverseTimes(model.loadings().pullBack(equations.values(), unit));
    }

    /** The l-th cumulant is v^l times the l-th derivative of log Z, which differences of the second give. */
    CumulantCorrection.Cumulants cumulants() {
        TiltedMoments tilted = new TiltedMoments(design.likelihood(), state, scaling.isEmpty());
        double[] point = new double[Channel.COUNT];
        double[] byPoint = new double[Channel.COUNT];
        double[] byFamily = new double[design.likelihood().parameters().size()];
        double[] curvatures = new double[3];
        return (row, into) -> {
            double v = cavity(row, point);
            double step = CUMULANT_STEP * Math.sqrt(v);
            point[0] -= step;
            for (int k = 0; k < curvatures.length; k++, point[0] += step) {
                tilted.measure(rows.outcome(row), point, v, Math.min(1, rows.weight()[row]), byPoint, 0, byFamily);
                curvatures[k] = v * tilted.curvature();
            }
            double ratio = v / moments.variance()[row];
            into[0] = ratio * Math.sqrt(ratio) * (curvatures[2] - curvatures[0]) / (2 * CUMULANT_STEP);
            into[1] = ratio
                    * ratio
                    * (curvatures[2] - 2 * curvatures[1] + curvatures[0])
                    / (CUMULANT_STEP * CUMULANT_STEP);
        };
    }

    /** The log evidence is the rows' part, plus log |det B| - (log det H + |B mean|^2) / 2. */
    private Conditional conclude(double[] free, boolean settled) {
        float[] logCavity = new float[rows.size()];
        double[] byState = new double[state.length];
        double logDensity = logPrior
                + tilt(logCavity, byState)
                - 0.5 * moments.logDeterminant()
                - 0.5 * Vectors.dot(moments.lead(), rows.size(), moments.lead(), rows.size(), model.slots().length);
        model.pullBack(state, equations, moments, byState);
        double[] gradient = gradient(free, byState);
        double corrected = correction.at(equations, moments.variance(), cumulants());
        Sites sites = Sites.of(equations, shiftChange.length);
        return Double.isFinite(logDensity + corrected + Vectors.dot(gradient, gradient))
                ? new Conditional(free, logDensity, corrected, gradient, sites, logCavity, settled)
                : Conditional.none(free, sites);
    }

    /**
     * Settled sites make the evidence stationary, so its gradient takes them as fixed. By an entry of B it is then
     * (shift - weight B x) x' in expectation, apart from the determinant. Differences carry that, and the gradient by
     * the state, to the coordinates.
     */
    private double[] gradient(double[] free, double[] byState) {
        Loadings loadings = model.loadings();
        int first = model.firstPriorEntry();
        double[] byEntry = new double[loadings.entries() - first];
        for (int r = rows.size(); r < loadings.rows(); r++) {
            for (int e = loadings.start()[r]; e < loadings.start()[r + 1]; e++) {
                byEntry[e - first] = (equations.shifts()[r] - equations.weights()[r] * moments.lead()[r])
                                * moments.mean()[loadings.column()[e]]
                        - equations.weights()[r] * moments.priorInverse()[e - first];
            }
        }
        double[] entries = new double[byEntry.length];
        double[] moved = new double[state.length];
        double[] gradient = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] near = free.clone();
                near[k] += sign * STEP;
                double value = hyperparameters.logPrior(near, moved) + model.prior(moved, entries, 0);
                gradient[k] +=
                        sign * (value + Vectors.dot(byEntry, entries) + Vectors.dot(byState, moved)) / (2 * STEP);
            }
        }
        return gradient;
    }
}
