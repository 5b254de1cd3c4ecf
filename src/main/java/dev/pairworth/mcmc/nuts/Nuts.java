package dev.pairworth.mcmc.nuts;

import dev.pairworth.density.LogDensity;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The No-U-Turn transition (Hoffman and Gelman, 2014), with multinomial sampling and the generalised criterion
 * (Betancourt, 2017), which is also checked across the seam of two subtrees. It leaves exp(-H) invariant, where
 *
 * <pre>
 *   H(y, r) = -log p(y) + r'r / 2.
 * </pre>
 *
 * The mass matrix is the identity, because a metric is a change of the target's coordinates. A step of size h is
 *
 * <pre>
 *   r += tan(h / 2) grad log p(y);   y += sin(h) r;   r += tan(h / 2) grad log p(y).
 * </pre>
 *
 * For small h that is the usual leapfrog step, and like it, it is reversible and keeps volume. But on a standard
 * normal, wherever its mean lies, it is an exact rotation by h. Errors come only from how far the target is from that,
 * so large well-informed models take very long steps.
 */
final class Nuts {
    /** An energy error beyond this means that the integrator has left the trajectory. */
    private static final double DIVERGENCE_THRESHOLD = 1000;

    /** How a trajectory, or a subtree of one, ended. */
    enum Status {
        /** The trajectory took all the steps that were asked of it. */
        COMPLETE,
        TURNING,
        DIVERGING,
        REACHED_MAX_DEPTH
    }

    /**
     * What happened in one transition.
     *
     * @param acceptance the mean Metropolis acceptance probability along the trajectory
     */
    record Outcome(Status status, double acceptance, int steps) {}

    /** A stretch of trajectory: its first and last momenta, the sum of all, and a point drawn from it. */
    private static final class Tree {
        double[] firstMomentum;
        double[] lastMomentum;
        final double[] momentumSum;
        Point sample;
        double logWeight;

        Tree(int dimension) {
            firstMomentum = new double[dimension];
            lastMomentum = new double[dimension];
            momentumSum = new double[dimension];
            sample = new Point(dimension);
        }

        void setToLeaf(Point point, double[] momentum, double weight) {
            Vectors.copy(momentum, firstMomentum);
            Vectors.copy(momentum, lastMomentum);
            Vectors.copy(momentum, momentumSum);
            sample.setTo(point);
            logWeight = weight;
        }

        void reverse() {
            double[] first = firstMomentum;
            firstMomentum = lastMomentum;
            lastMomentum = first;
        }
    }

    private final int dimension;
    private final Variates random;
    private final Tree whole;
    private final Tree extension;
    /** Storage for the second half of a subtree, by its depth. */
    private final List<Tree> halves = new ArrayList<>();

    private final Point[] ends;
    private final double[][] endMomenta;
    private double startEnergy;
    private double acceptanceSum;
    private int steps;

    Nuts(int dimension, Variates random) {
        this.dimension = dimension;
        this.random = random;
        whole = new Tree(dimension);
        extension = new Tree(dimension);
        ends = new Point[] {new Point(dimension), new Point(dimension)};
        endMomenta = new double[2][dimension];
    }

    /** Doubles a trajectory until it turns back, and moves the point to a draw from it. */
    Outcome transition(LogDensity target, Point point, double stepSize, int maxDepth) {
        begin(point);
        int facing = 0;
        Status status = Status.COMPLETE;
        for (int depth = 0; status == Status.COMPLETE && depth < maxDepth; depth++) {
            int side = random.below(2);
            if (side != facing) {
                whole.reverse();
                facing = side;
            }
            status = buildTree(target, extension, depth, side, side == 0 ? stepSize : -stepSize);
            if (status == Status.COMPLETE) {
                status = merge(whole, extension, true);
            }
        }
        point.setTo(whole.sample);
        return new Outcome(status == Status.COMPLETE ? Status.REACHED_MAX_DEPTH : status, acceptanceSum / steps, steps);
    }

    /** Plain Hamiltonian Monte Carlo: takes so many steps, and moves to the last if Metropolis accepts it. */
    Outcome fixed(LogDensity target, Point point, double stepSize, int count) {
        begin(point);
        double energyError = 0;
        for (int k = 0; k < count && !isDiverging(energyError); k++) {
            energyError = leapfrog(target, ends[0], endMomenta[0], stepSize);
        }
        return acceptOrReject(point, energyError);
    }

    /** Plain Hamiltonian Monte Carlo with a split integrator. */
    Outcome split(LogDensity target, Point point, LobattoSplit integrator, double angle) {
        return acceptOrReject(point, splitTrial(target, point, integrator, angle));
    }

    /** The energy error at the end of a split trajectory. The point stays. */
    double splitTrial(LogDensity target, Point point, LobattoSplit integrator, double angle) {
        begin(point);
        integrator.integrate(target, ends[0], endMomenta[0], angle);
        steps = integrator.gradients();
        return energyError(ends[0], endMomenta[0]);
    }

    /** Moves to the end of the latest trajectory with probability min(1, exp(-energyError)). */
    Outcome acceptOrReject(Point point, double energyError) {
        if (isDiverging(energyError)) {
            return new Outcome(Status.DIVERGING, 0, steps);
        }
        if (random.accepts(-energyError)) {
            point.setTo(ends[0]);
        }
        return new Outcome(Status.COMPLETE, Math.min(1, Math.exp(-energyError)), steps);
    }

    /** The acceptance probability of a single step, for finding a first step size. */
    double trial(LogDensity target, Point point, double stepSize) {
        begin(point);
        buildTree(target, extension, 0, 0, stepSize);
        return acceptanceSum;
    }

    private void begin(Point point) {
        double[] momentum = endMomenta[0];
        for (int i = 0; i < dimension; i++) {
            momentum[i] = random.normal();
        }
        Vectors.copy(momentum, endMomenta[1]);
        ends[0].setTo(point);
        ends[1].setTo(point);
        whole.setToLeaf(point, momentum, 0);
        startEnergy = 0.5 * Vectors.dot(momentum, momentum) - point.logDensity;
        acceptanceSum = 0;
        steps = 0;
    }

    /** Takes 2^depth steps from one end, unless they diverge or turn back before. */
    private Status buildTree(LogDensity target, Tree tree, int depth, int side, double step) {
        if (depth == 0) {
            return buildLeaf(target, tree, ends[side], endMomenta[side], step);
        }
        while (halves.size() < depth) {
            halves.add(new Tree(dimension));
        }
        Tree half = halves.get(depth - 1);
        Status status = buildTree(target, tree, depth - 1, side, step);
        if (status == Status.COMPLETE) {
            status = buildTree(target, half, depth - 1, side, step);
        }
        return status == Status.COMPLETE ? merge(tree, half, false) : status;
    }

    private Status buildLeaf(LogDensity target, Tree leaf, Point point, double[] momentum, double step) {
        double energyError = leapfrog(target, point, momentum, step);
        if (isDiverging(energyError)) {
            return Status.DIVERGING;
        }
        acceptanceSum += Math.min(1, Math.exp(-energyError));
        leaf.setToLeaf(point, momentum, -energyError);
        return Status.COMPLETE;
    }

    /** Takes one step, and returns the energy error after it. */
    private double leapfrog(LogDensity target, Point point, double[] momentum, double step) {
        double kick = Math.tan(0.5 * step);
        Vectors.addScaled(momentum, kick, point.gradient);
        Vectors.addScaled(point.position, Math.sin(step), momentum);
        point.evaluate(target);
        Vectors.addScaled(momentum, kick, point.gradient);
        steps++;
        return energyError(point, momentum);
    }

    /** The rise of the Hamiltonian since the start of the trajectory. */
    private double energyError(Point point, double[] momentum) {
        return 0.5 * Vectors.dot(momentum, momentum) - (startEnergy + point.logDensity);
    }

    private static boolean isDiverging(double energyError) {
        return !(energyError < DIVERGENCE_THRESHOLD);
    }

    /** Appends a tree to another, and draws between their points. At the top, the draw favours the new half. */
    private Status merge(Tree tree, Tree next, boolean top) {
        double larger = Math.max(tree.logWeight, next.logWeight);
        double logWeight = larger + Math.log(1 + Math.exp(-Math.abs(tree.logWeight - next.logWeight)));
        if (random.accepts(next.logWeight - (top ? tree.logWeight : logWeight))) {
            Point earlier = tree.sample;
            tree.sample = next.sample;
            next.sample = earlier;
        }
        tree.logWeight = logWeight;
        boolean turning = isTurning(tree.firstMomentum, next.lastMomentum, tree.momentumSum, next.momentumSum)
                || isTurning(tree.firstMomentum, next.firstMomentum, tree.momentumSum, next.firstMomentum)
                || isTurning(tree.lastMomentum, next.lastMomentum, tree.lastMomentum, next.momentumSum);
        Vectors.addScaled(tree.momentumSum, 1, next.momentumSum);
        double[] last = tree.lastMomentum;
        tree.lastMomentum = next.lastMomentum;
        next.lastMomentum = last;
        return turning ? Status.TURNING : Status.COMPLETE;
    }

    /** Whether an end momentum points against the sum of the momenta from end to end, which comes in two parts. */
    private static boolean isTurning(double[] first, double[] last, double[] part, double[] otherPart) {
        double alongFirst = 0;
        double alongLast = 0;
        for (int i = 0; i < first.length; i++) {
            double sum = part[i] + otherPart[i];
            alongFirst += first[i] * sum;
            alongLast += last[i] * sum;
        }
        return !(alongFirst > 0 && alongLast > 0);
    }
}
