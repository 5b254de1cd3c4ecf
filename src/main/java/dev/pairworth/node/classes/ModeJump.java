package dev.pairworth.node.classes;

import dev.pairworth.density.Ascent;
import dev.pairworth.density.Hessians;
import dev.pairworth.density.Metric;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.optimise.Lbfgs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Jumps between the modes that latent classes give a posterior p. Warm-up finds them by climbing from many starts, and
 * gives mode m a centre c_m and a matrix A_m, where A_m A_m' is the inverse of the negative Hessian. A jump from x
 *
 * <pre>
 *   1. draws a mode m with chance  w_m(x), proportional to p(c_m) exp(-|A_m^-1 (x - c_m)|^2 / 2);
 *   2. draws another mode n with chance  q(n | m), proportional to sqrt(p(c_n) |A_n|);
 *   3. proposes  y = c_n + A_n A_m^-1 (x - c_m);
 *   4. accepts with probability  min(1, p(y) w_n(y) q(m | n) |A_n| / (p(x) w_m(x) q(n | m) |A_m|)).
 * </pre>
 *
 * These are the deterministic jumps of Pompe, Holmes and Łatuszyński (2020), without their adaptation.
 *
 * <p>Every mode has a copy for each labelling of the classes. A jump stays within one labelling, so the modes' shares
 * do not depend on which copies were found.
 */
final class ModeJump {
    private static final int STARTS = 16;
    /** So many starts for each of several equally likely modes miss a mode once in 3,000 times. */
    private static final int STARTS_PER_MODE = 8;

    private static final int MOST_STARTS = 256;
    private static final int STEPS = 200;
    private static final int MOST_MODES = 32;
    /** A mode's curvature costs a gradient for each coordinate, and with more a jump would hardly be accepted. */
    private static final int MOST_COORDINATES = 300;
    /** A climb ends when ten steps gain less log density than this. */
    private static final double SETTLED = 1e-4;

    /** A summit whose log density is this far below the best does not count. */
    private static final double NEGLIGIBLE = 12;

    /** A share of the posterior that could move the limit of a 95% interval. */
    private static final double MATERIAL = 0.01;

    /** Where a climb ended. */
    private record Summit(double[] position, double height) {}

    /** A normal approximation. The height is the log density at its centre, and the volume is log |A| of its metric. */
    private record Mode(double[] centre, Metric.Dense metric, double height, double volume) {
        double[] standardise(double[] position) {
            double[] scores = position.clone();
            Vectors.addScaled(scores, -1, centre);
            metric.whiten(scores);
            return scores;
        }

        boolean holds(double[] position) {
            double[] scores = standardise(position);
            return Vectors.dot(scores, scores) < 1;
        }
    }

    private final LogPosterior posterior;
    private final ClassEffect classes;
    private final Variates random;
    private final List<Summit> summits;
    private final double[] pivot;
    private final double[] gradient;
    private final List<Mode> modes = new ArrayList<>();

    /** How many climbs ended at each mode. */
    private final int[] arrivals = new int[MOST_MODES];

    /** The heights of the summits that there was no room for. */
    private final List<Double> leftOut = new ArrayList<>();

    private ModeJump(LogPosterior posterior, ClassEffect classes, Variates random, Stream<Summit> found) {
        this.posterior = posterior;
        this.classes = classes;
        this.random = random;
        gradient = new double[posterior.dimension()];
        summits = found.sorted(Comparator.comparingDouble(summit -> -summit.height()))
                .toList();
        pivot = posterior.state(best()).clone();

        for (Summit summit : summits) {
            if (summits.get(0).height() - summit.height() < NEGLIGIBLE && gradient.length <= MOST_COORDINATES) {
                add(summit);
            }
        }
    }

    /**
     * Goes on climbing while the modes are many or seldom reached, since others may then not have been reached at all.
     */
    static ModeJump search(LogPosterior posterior, ClassEffect classes, Variates random) {
        List<Summit> found = new ArrayList<>();
        ModeJump jump;
        do {
            Stream.generate(() -> climb(posterior, random))
                    .limit(Math.max(STARTS, found.size()))
                    .forEach(found::add);
            jump = new ModeJump(posterior, classes, random, found.stream());
        } while (jump.needsMoreStarts());
        return jump;
    }

    private boolean needsMoreStarts() {
        boolean doubtful = reachedOnce().findAny().isPresent() && !seemsComplete();
        return summits.size() < MOST_STARTS
                && leftOut.isEmpty()
                && (summits.size() < STARTS_PER_MODE * modes.size() || doubtful);
    }

    /** Jumps between the modes that any chain found. Those of a chain's own search would be rare in all the others. */
    ModeJump pooled(Stream<ModeJump> all) {
        return new ModeJump(posterior, classes, random, all.flatMap(other -> other.summits.stream()));
    }

    /** The highest point that was found. */
    double[] best() {
        return summits.get(0).position();
    }

    /**
     * Whether the jumps seem to reach all that matters. The modes that one climb alone reached stand for those that
     * none did.
     */
    boolean seemsComplete() {
        if (modes.isEmpty()) {
            return false;
        }
        Mode top = modes.get(0);
        ToDoubleFunction<Mode> mass = mode -> Math.exp(mode.height() - top.height() + mode.volume() - top.volume());
        double doubtful = reachedOnce().mapToDouble(mass).sum()
                + leftOut.stream()
                        .mapToDouble(height -> Math.exp(height - top.height()))
                        .sum();
        return doubtful < MATERIAL * modes.stream().mapToDouble(mass).sum();
    }

    private Stream<Mode> reachedOnce() {
        return IntStream.range(0, modes.size()).filter(m -> arrivals[m] == 1).mapToObj(modes::get);
    }

    private static Summit climb(LogPosterior posterior, Variates random) {
        Workers.heedInterruption();
        double[] position = posterior.start(random);
        Ascent.climb(posterior, position, posterior.groups(0), posterior.logSds(), new int[0], random);
        Lbfgs search = new Lbfgs(posterior::evaluate, position);
        for (int steps = 0; steps < STEPS && position.length <= MOST_COORDINATES; steps += 10) {
            double before = search.value();
            search.climb(UnaryOperator.identity(), step -> 1, 10);
            if (search.value() - before < SETTLED) {
                break;
            }
        }
        return new Summit(search.x().clone(), Double.isNaN(search.value()) ? Double.NEGATIVE_INFINITY : search.value());
    }

    private void add(Summit summit) {
        double[] centre = relabel(summit.position(), labelling(summit.position()), false);
        for (int m = 0; m < modes.size(); m++) {
            if (modes.get(m).holds(centre)) {
                arrivals[m]++;
                return;
            }
        }
        if (modes.size() == MOST_MODES) {
            leftOut.add(summit.height());
            return;
        }
        Workers.heedInterruption();
        arrivals[modes.size()] = 1;
        double[] scales = DoubleStream.generate(() -> 0.01).limit(centre.length).toArray();
        Hessians.dense(posterior, centre, scales)
                .ifPresent(metric -> modes.add(new Mode(
                        centre,
                        metric,
                        summit.height(),
                        -Arrays.stream(metric.lower())
                                .mapToDouble(row -> Math.log(row[row.length - 1]))
                                .sum())));
    }

    boolean hasModes() {
        return modes.size() > 1;
    }

    /** Moves the position, whose log density is given, and returns whether it did. */
    boolean apply(double[] position, double logDensity) {
        int[] labelling = labelling(position);
        double[] here = relabel(position, labelling, false);
        double[] nearness = logNearness(here);
        // 1. The mode that the point counts towards.
        int from = draw(nearness);
        // 2. The mode to go to.
        double[] away = logOthers(from);
        int to = draw(away);
        // 3. The proposal.
        double[] there = modes.get(from).standardise(here);
        modes.get(to).metric().unwhiten(there);
        Vectors.addScaled(there, 1, modes.get(to).centre());
        double[] proposed = relabel(there, labelling, true);
        // 4. The test.
        double logRatio = posterior.evaluate(proposed, gradient)
                - logDensity
                + modes.get(to).volume()
                - modes.get(from).volume()
                + logNearness(there)[to]
                + logOthers(to)[from]
                - nearness[from]
                - away[to];
        boolean accepted = random.accepts(logRatio) && Arrays.equals(labelling(proposed), labelling);
        if (accepted) {
            Vectors.copy(proposed, position);
        }
        return accepted;
    }

    /** The log chance that a point belongs to each mode. */
    private double[] logNearness(double[] position) {
        return normalised(modes.stream()
                .mapToDouble(mode -> {
                    double[] scores = mode.standardise(position);
                    return mode.height() - 0.5 * Vectors.dot(scores, scores);
                })
                .toArray());
    }

    /** The log chance of proposing each other mode: by the square root of its mass, since that is only estimated. */
    private double[] logOthers(int from) {
        double[] masses = modes.stream()
                .mapToDouble(mode -> 0.5 * (mode.height() + mode.volume()))
                .toArray();
        masses[from] = Double.NEGATIVE_INFINITY;
        return normalised(masses);
    }

    private static double[] normalised(double[] logs) {
        double total = Vectors.logSumExp(logs);
        return Arrays.stream(logs).map(log -> log - total).toArray();
    }

    /** Draws an index with the given chances, as that of the shortest exponential waiting time. */
    private int draw(double[] logChances) {
        double[] waits = Arrays.stream(logChances)
                .map(log -> Math.log(random.exponential()) - log)
                .toArray();
        return IntStream.range(0, waits.length)
                .reduce((a, b) -> waits[b] < waits[a] ? b : a)
                .orElseThrow();
    }

    private int[] labelling(double[] position) {
        return classes.matching(posterior.state(position), pivot);
    }

    /** Carries a position into the pivot's labelling of the classes, or back from it. */
    private double[] relabel(double[] position, int[] labelling, boolean back) {
        double[] result = position.clone();
        for (NormalBlock block : classes.byClass()) {
            int length = block.size() / labelling.length;
            int at = posterior.start(block);
            for (int c = 0; c < labelling.length; c++) {
                System.arraycopy(
                        position,
                        at + (back ? c : labelling[c]) * length,
                        result,
                        at + (back ? labelling[c] : c) * length,
                        length);
            }
        }
        return result;
    }
}
