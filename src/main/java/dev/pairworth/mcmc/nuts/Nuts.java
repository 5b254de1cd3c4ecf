package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The No-U-Turn transition (Hoffman and Gelman, 2014), with multinomial sampling and the generalised criterion
 * (Betancourt, 2017), which is also checked across the seam of two subtrees. The mass matrix is the identity: a metric
 * is a change of the target's coordinates.
 *
 * <p>A step of size h drifts by sin h and kicks twice by tan(h / 2). For small h that is the usual leapfrog step, and it
 * is as reversible and keeps volume as well. But on a standard normal, wherever its mean lies, it is an exact rotation by
 * h. Errors come only from how far the target is from that, so large well-informed models take very long steps.
 */
final class Nuts {
    /** An energy error beyond this means that the integrator has left the trajectory. */
    private static final double DIVERGENCE = 1000;

    /**
     * What happened in one transition.
     *
     * @param acceptance the mean Metropolis acceptance probability along the trajectory
     */
    record Outcome(double acceptance, boolean diverged, boolean saturated, int steps) {}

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
    private boolean diverged;

    Nuts(int dimension, Variates random) {
        this.dimension = dimension;
        this.random = random;
        whole = new Tree(dimension);
        extension = new Tree(dimension);
        ends = new Point[] {new Point(dimension), new Point(dimension)};
        endMomenta = new double[2][dimension];
    }

    /** Moves the point. */
    Outcome transition(Target target, Point point, double stepSize, int maxDepth) {
        begin(point);
        int facing = 0;
        boolean going = true;
        for (int depth = 0; going && depth < maxDepth; depth++) {
            int side = random.below(2);
            if (side != facing) {
                whole.reverse();
                facing = side;
            }
            going = grow(target, extension, depth, side, side == 0 ? stepSize : -stepSize)
                    && join(whole, extension, true);
        }
        point.setTo(whole.sample);
        return new Outcome(acceptanceSum / steps, diverged, going, steps);
    }

    /** Plain Hamiltonian Monte Carlo: takes the given number of steps, and moves to the last if Metropolis accepts it. */
    Outcome fixed(Target target, Point point, double stepSize, int count) {
        begin(point);
        double logWeight = 0;
        for (int k = 0; k < count && !diverged; k++) {
            logWeight = step(target, ends[0], endMomenta[0], stepSize);
        }
        return settle(point, logWeight);
    }

    /** The same along a split trajectory. */
    Outcome split(Target target, Point point, LobattoSplit integrator, double angle) {
        return settle(point, splitTrial(target, point, integrator, angle));
    }

    /** By how much the energy falls along a split trajectory. The point stays. */
    double splitTrial(Target target, Point point, LobattoSplit integrator, double angle) {
        begin(point);
        integrator.integrate(target, ends[0], endMomenta[0], angle);
        steps = integrator.gradients();
        return fall(ends[0], endMomenta[0]);
    }

    /** Moves to the end of the latest trajectory, if Metropolis accepts it. */
    Outcome settle(Point point, double logWeight) {
        if (!diverged && random.accepts(logWeight)) {
            point.setTo(ends[0]);
        }
        return new Outcome(diverged ? 0 : Math.min(1, Math.exp(logWeight)), diverged, false, steps);
    }

    /** The acceptance probability of a single step, for finding a first step size. */
    double trial(Target target, Point point, double stepSize) {
        begin(point);
        grow(target, extension, 0, 0, stepSize);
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
        diverged = false;
    }

    /** Takes 2^depth steps from one end; false if they diverge or turn back. */
    private boolean grow(Target target, Tree tree, int depth, int side, double step) {
        if (depth == 0) {
            return growLeaf(target, tree, ends[side], endMomenta[side], step);
        }
        while (halves.size() < depth) {
            halves.add(new Tree(dimension));
        }
        Tree half = halves.get(depth - 1);
        return grow(target, tree, depth - 1, side, step)
                && grow(target, half, depth - 1, side, step)
                && join(tree, half, false);
    }

    private boolean growLeaf(Target target, Tree leaf, Point point, double[] momentum, double step) {
        double logWeight = step(target, point, momentum, step);
        if (!diverged) {
            acceptanceSum += Math.min(1, Math.exp(logWeight));
            leaf.setToLeaf(point, momentum, logWeight);
        }
        return !diverged;
    }

    /** Returns by how much the energy has fallen since the start. */
    private double step(Target target, Point point, double[] momentum, double step) {
        double kick = Math.tan(0.5 * step);
        Vectors.addScaled(momentum, kick, point.gradient);
        Vectors.addScaled(point.position, Math.sin(step), momentum);
        point.evaluate(target);
        Vectors.addScaled(momentum, kick, point.gradient);
        steps++;
        return fall(point, momentum);
    }

    private double fall(Point point, double[] momentum) {
        double logWeight = startEnergy + point.logDensity - 0.5 * Vectors.dot(momentum, momentum);
        diverged = !(logWeight > -DIVERGENCE);
        return logWeight;
    }

    /** Appends a tree to another; false if the result turns back. At the top, the draw favours the new half. */
    private boolean join(Tree tree, Tree next, boolean top) {
        double larger = Math.max(tree.logWeight, next.logWeight);
        double logWeight = larger + Math.log(1 + Math.exp(-Math.abs(tree.logWeight - next.logWeight)));
        if (random.accepts(next.logWeight - (top ? tree.logWeight : logWeight))) {
            Point earlier = tree.sample;
            tree.sample = next.sample;
            next.sample = earlier;
        }
        tree.logWeight = logWeight;
        boolean going = goesOn(tree.firstMomentum, next.lastMomentum, tree.momentumSum, next.momentumSum)
                && goesOn(tree.firstMomentum, next.firstMomentum, tree.momentumSum, next.firstMomentum)
                && goesOn(tree.lastMomentum, next.lastMomentum, tree.lastMomentum, next.momentumSum);
        Vectors.addScaled(tree.momentumSum, 1, next.momentumSum);
        double[] last = tree.lastMomentum;
        tree.lastMomentum = next.lastMomentum;
        next.lastMomentum = last;
        return going;
    }

    /** Whether both end momenta point along the sum of the momenta between them, which comes in two parts. */
    private static boolean goesOn(double[] first, double[] last, double[] part, double[] otherPart) {
        double alongFirst = 0;
        double alongLast = 0;
        for (int i = 0; i < first.length; i++) {
            double sum = part[i] + otherPart[i];
            alongFirst += first[i] * sum;
            alongLast += last[i] * sum;
        }
        return alongFirst > 0 && alongLast > 0;
    }
}
