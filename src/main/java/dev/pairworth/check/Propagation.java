package dev.pairworth.check;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of some answers with the standard normals u that they share integrated out, under one state, by
 * expectation propagation (Minka, 2001). Each answer's likelihood is replaced by a site, a normal factor on each of its
 * channels, until the answer's channels have the same means and variances under either. Sites are updated all at once,
 * and their precisions are kept from being negative. It serves one thread.
 */
final class Propagation implements Approximation {
    /**
     * About twice the error that is left in the log-likelihood when the sweeps stop. A {@link Correction} removes it.
     */
    private static final double TOLERANCE = 0.02;

    private static final int MAX_SWEEPS = 60;
    private static final double LEAST_DAMPING = 0.1;
    private static final double LARGEST_CHANGE = 1e100;
    private static final double STEP = 1e-3;

    /** The sites' precisions, and each times the value at which its site peaks, by channel and answer. */
    record Sites(double[][] precisions, double[][] pulls) {
        Sites copy() {
            return new Sites(
                    Arrays.stream(precisions).map(double[]::clone).toArray(double[][]::new),
                    Arrays.stream(pulls).map(double[]::clone).toArray(double[][]::new));
        }
    }

    private final Design design;
    private final int[] rows;
    private final JudgeLoadings layout;
    private final JudgeLoadings.SharedTerms sharedTerms;
    private final int dimension;
    /** How many channels to look at. Where the normals enter only the lead, one will do. */
    private final int used;

    private final double[][] loadings;
    private final Sites sites;
    private final Tilted.Site[] marginals;
    private final Cholesky root;
    private final double[] point = new double[Channel.COUNT];
    /** The sum over the answers of {@link Tilted#measure}. */
    private double logTilt;

    private double[] mean = new double[0];

    /** Starts from sites that suit a state nearby, or without any from Laplace's approximation. */
    Propagation(
            Design design,
            int[] rows,
            JudgeLoadings layout,
            JudgeLoadings.SharedTerms sharedTerms,
            @Nullable Sites start) {
        this.design = design;
        this.rows = rows;
        this.layout = layout;
        this.sharedTerms = sharedTerms;
        dimension = layout.dimension();
        loadings = layout.values(sharedTerms);
        int highest = 0;
        for (int a = 0; a < rows.length; a++) {
            for (int channel : layout.channels(a)) {
                highest = Math.max(highest, channel);
            }
        }
        used = highest + 1;
        root = new Cholesky(dimension);
        sites = start != null ? start.copy() : new Sites(new double[used][rows.length], new double[used][rows.length]);
        marginals = new Tilted.Site[rows.length];
        Arrays.setAll(marginals, a -> Tilted.Site.flat());
        if (start == null) {
            climb();
        }
        propagate();
    }

    Sites sites() {
        return sites;
    }

    @Override
    public double information() {
        return root.logDeterminant();
    }

    /** NaN if the sweeps ran away. */
    @Override
    public double logValue() {
        return logTilt - 0.5 * (Vectors.dot(mean, mean) + root.logDeterminant());
    }

    /**
     * The true integral over this approximation to it, by importance sampling with opposite pairs of points. The
     * weights are normalised on the approximation itself, so that they add no noise where it is exact.
     */
    @Override
    public double sampleRatio(int pairs, Variates random) {
        double[] weights = new double[pairs];
        double[][] steps = drawSteps(weights, random);
        double[] logs = new double[2 * pairs];
        double[][] changes = new double[used][logs.length];
        for (int a = 0; a < rows.length; a++) {
            for (double[] change : changes) {
                Arrays.fill(change, 0);
            }
            for (int e = 0; e < loadings[a].length; e++) {
                Vectors.addScaled(changes[layout.channels(a)[e]], loadings[a][e], steps[layout.normals(a)[e]]);
            }
            addLogRatios(a, changes, logs);
        }
        double sum = 0;
        for (int p = 0; p < pairs; p++) {
            sum += weights[p] * (Math.exp(logs[p] - logTilt) + Math.exp(logs[pairs + p] - logTilt));
        }
        return sum / (2 * Vectors.sum(weights, 0, pairs));
    }

    /**
     * Steps from the mean, by normal and point, so that inner loops run along the points. The second half are the
     * opposites of the first. Sets each pair's weight.
     */
    private double[][] drawSteps(double[] weights, Variates random) {
        double widening = 1 + 1.0 / (dimension + 2); // the true posterior has the heavier tails
        int pairs = weights.length;
        double[][] steps = new double[dimension][2 * pairs];
        double[] step = new double[dimension];
        for (int p = 0; p < pairs; p++) {
            random.normals(step, widening);
            weights[p] = Math.exp(-0.5 * (1 - 1 / (widening * widening)) * Vectors.dot(step, step));
            for (int i = 0; i < dimension; i++) {
                steps[i][p] = step[i];
                steps[i][pairs + p] = -step[i];
            }
        }
        DMatrixRMaj lower = root.lower();
        for (int i = dimension - 1; i >= 0; i--) {
            Vectors.scale(steps[i], 0, 2 * pairs, 1 / lower.get(i, i));
            for (int k = 0; k < i; k++) {
                Vectors.addScaled(steps[k], -lower.get(i, k), steps[i]);
            }
        }
        return steps;
    }

    /** Adds the log of an answer's likelihood over its site, at its channels' means plus each point's changes. */
    private void addLogRatios(int answer, double[][] changes, double[] logs) {
        Tilted.Site site = marginals[answer];
        for (int c = 0; c < used; c++) {
            site.subtractLogValues(c, changes[c], logs);
        }
        LeadTables tables = sharedTerms.tables();
        if (tables != null && sharedTerms.shared().hasOnlyMean()) {
            int row = rows[answer];
            tables.add(design.rows().outcome(row), design.rows().weight()[row], site.mean()[0], changes[0], logs);
            return;
        }
        Vectors.copy(site.mean(), point);
        for (int p = 0; p < logs.length; p++) {
            for (int c = 0; c < used; c++) {
                point[c] = site.mean()[c] + changes[c][p];
            }
            logs[p] += logProbability(answer, point);
        }
    }

    /** What the unit's own effects add to an answer's lead: {@link #addOwn} where they enter no other channel. */
    private double lead(int answer, double[] u) {
        int[] normals = layout.normals(answer);
        double[] weights = loadings[answer];
        double sum = 0;
        for (int e = 0; e < normals.length; e++) {
            sum += weights[e] * u[normals[e]];
        }
        return sum;
    }

    private void propagate() {
        Tilted tilted = new Tilted(design.likelihood(), sharedTerms.state(), sharedTerms.tables());
        double damping = 1;
        double[] before = new double[2 * used * rows.length];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            mean = solve();
            findMarginals();
            logTilt = 0;
            double[] mismatch = new double[before.length];
            for (int a = 0; a < rows.length; a++) {
                logTilt += tilted.measure(
                        marginals[a],
                        design.rows().outcome(rows[a]),
                        design.rows().weight()[rows[a]]);
                for (int c = 0; c < used; c++) {
                    update(a, c, tilted, damping, mismatch);
                }
            }
            // The errors of sites that load on the same normals add up before they are squared.
            if (Double.isNaN(logTilt)
                    || Vectors.dot(mismatch, mismatch) * Math.max(1, (double) rows.length / dimension) < TOLERANCE) {
                return;
            }
            boolean overshot = Vectors.dot(mismatch, before) < -0.3 * Vectors.dot(before, before);
            damping = overshot ? Math.max(LEAST_DAMPING, 0.6 * damping) : Math.min(1, 1.1 * damping);
            before = mismatch;
        }
    }

    /**
     * Moves a site towards matching the tilted moments. Notes how far its mean and precision were from them, in sds.
     */
    private void update(int answer, int channel, Tilted tilted, double damping, double[] mismatch) {
        Tilted.Site site = marginals[answer];
        double variance = site.variance()[channel];
        if (variance < Tilted.KNOWN) {
            return;
        }
        double rise = Math.max(
                -site.precision()[channel], 1 / Math.max(tilted.variance(channel), variance / 100) - 1 / variance);
        double shift = tilted.shift(channel);
        double pull = shift * (rise + 1 / variance) + rise * site.mean()[channel];
        if (!(Math.abs(rise) + Math.abs(pull) < LARGEST_CHANGE)) {
            logTilt = Double.NaN; // the sweeps have run away, as they can under a state far from the centre
            return;
        }
        sites.precisions()[channel][answer] += damping * rise;
        sites.pulls()[channel][answer] += damping * pull;
        int at = 2 * (answer * used + channel);
        mismatch[at] = shift / Math.sqrt(variance);
        mismatch[at + 1] = rise * variance / Math.sqrt(2);
    }

    /** The mean of u under the sites. Also factors its precision. */
    private double[] solve() {
        DMatrixRMaj precision = new DMatrixRMaj(dimension, dimension);
        double[] pull = new double[dimension];
        for (int a = 0; a < rows.length; a++) {
            sharedTerms.shared().at(rows[a], point);
            int[] normals = layout.normals(a);
            int[] channels = layout.channels(a);
            for (int e = 0; e < normals.length; e++) {
                int c = channels[e];
                double weighted = sites.precisions()[c][a] * loadings[a][e];
                pull[normals[e]] += loadings[a][e] * sites.pulls()[c][a] - weighted * point[c];
                for (int f = 0; f < normals.length; f++) {
                    precision.data[normals[e] * dimension + normals[f]] +=
                            channels[f] == c ? weighted * loadings[a][f] : 0;
                }
            }
        }
        return root.factor(precision, CommonOps_DDRM.identity(dimension)).solve(pull);
    }

    private void findMarginals() {
        double[][] inverseRoot = root.inverseRoot();
        double[] part = new double[Channel.COUNT];
        for (int a = 0; a < rows.length; a++) {
            Tilted.Site site = marginals[a];
            at(a, mean, site.mean());
            Arrays.fill(site.variance(), 0);
            for (double[] axis : inverseRoot) {
                if (used == 1) {
                    double x = lead(a, axis);
                    site.variance()[0] += x * x;
                    continue;
                }
                addOwn(a, axis, part);
                for (int c = 0; c < Channel.COUNT; c++) {
                    site.variance()[c] += part[c] * part[c];
                    part[c] = 0;
                }
            }
            for (int c = 0; c < used; c++) {
                site.precision()[c] = sites.precisions()[c][a];
                site.slope()[c] = sites.pulls()[c][a] - site.precision()[c] * site.mean()[c];
            }
        }
    }

    /** Newton's method, halving any step that does not climb. */
    private void climb() {
        double[] u = new double[dimension];
        double value = logIntegrand(u);
        for (int round = 0; round < MAX_SWEEPS; round++) {
            expand(u);
            double[] step = solve();
            Vectors.addScaled(step, -1, u);
            Vectors.addScaled(u, 1, step);
            for (int tries = 0; tries < 40 && !(logIntegrand(u) >= value); tries++) {
                Vectors.scale(step, 0, dimension, 0.5);
                Vectors.addScaled(u, -1, step);
            }
            double gain = logIntegrand(u) - value;
            value += gain;
            if (gain < TOLERANCE) {
                return;
            }
        }
    }

    /** Makes each site the second-order expansion of its answer's log-likelihood at u. */
    private void expand(double[] u) {
        for (int a = 0; a < rows.length; a++) {
            double here = logProbability(a, at(a, u, point));
            for (int c = 0; c < used; c++) {
                at(a, u, point)[c] += STEP;
                double above = logProbability(a, point);
                point[c] -= 2 * STEP;
                double below = logProbability(a, point);
                sites.precisions()[c][a] = Math.max(0, (2 * here - above - below) / (STEP * STEP));
                sites.pulls()[c][a] = sites.precisions()[c][a] * (point[c] + STEP) + (above - below) / (2 * STEP);
            }
        }
    }

    private double logIntegrand(double[] u) {
        double sum = -0.5 * Vectors.dot(u, u);
        for (int a = 0; a < rows.length; a++) {
            sum += logProbability(a, at(a, u, point));
        }
        return sum;
    }

    private double[] at(int answer, double[] u, double[] into) {
        sharedTerms.shared().at(rows[answer], into);
        if (used == 1) {
            into[0] += lead(answer, u);
        } else {
            addOwn(answer, u, into);
        }
        return into;
    }

    private void addOwn(int answer, double[] u, double[] byChannel) {
        int[] normals = layout.normals(answer);
        int[] channels = layout.channels(answer);
        double[] weights = loadings[answer];
        for (int e = 0; e < normals.length; e++) {
            byChannel[channels[e]] += weights[e] * u[normals[e]];
        }
    }

    private double logProbability(int answer, double[] at) {
        Rows all = design.rows();
        return all.weight()[rows[answer]]
                * design.likelihood().logProbability(sharedTerms.state(), all.outcome(rows[answer]), at);
    }
}
