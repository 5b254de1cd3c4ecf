package dev.pairworth.check;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The moments of one answer's tilted distribution: the normal approximation to its channels, with the answer's site
 * replaced by its true likelihood. All is measured from the approximation's mean. It serves one thread.
 */
final class Tilted {
    /** A channel with less variance than this is taken as known. */
    static final double KNOWN = 1e-12;

    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(7);
    private static final double[] HERMITE_LOG_WEIGHTS = IntStream.range(0, HERMITE.getNumberOfPoints())
            .mapToDouble(k -> Math.log(HERMITE.getWeight(k) / Math.sqrt(Math.PI)))
            .toArray();

    /** Gauss-Hermite serves while the variance is below this share of the square of the likelihood's finest scale. */
    private static final double SMOOTH = 0.5;

    /** The scale on which a likelihood changes with the log of its thresholds. */
    private static final double THRESHOLD_UNIT = 1.5;

    private static final double REACH = 6;
    private static final int MAX_STEPS = 200;
    private static final int MAX_EVEN_STEPS = 30;
    private static final double WALL_STEP = 0.15;

    /**
     * One answer under the approximation, by channel. Its site is exp(slope x - precision x^2 / 2) at mean + x.
     */
    record Site(double[] mean, double[] variance, double[] slope, double[] precision) {
        static Site flat() {
            return new Site(
                    new double[Channel.COUNT],
                    new double[Channel.COUNT],
                    new double[Channel.COUNT],
                    new double[Channel.COUNT]);
        }

        double logValue(int channel, double x) {
            return x * (slope[channel] - 0.5 * precision[channel] * x);
        }

        void subtractLogValues(int channel, double[] x, double[] from) {
            double linear = slope[channel];
            double half = 0.5 * precision[channel];
            for (int p = 0; p < from.length; p++) {
                from[p] -= x[p] * (linear - half * x[p]);
            }
        }
    }

    private final Likelihood likelihood;
    private final double[] state;
    private final @Nullable LeadTables probit;
    private final double[] point = new double[Channel.COUNT];
    private final double[] offset = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];
    private final double[] unused;
    /** Sums of weights, and of weights times offsets and their squares, in units of exp(level). */
    private final double[] firsts = new double[Channel.COUNT];

    private final double[] seconds = new double[Channel.COUNT];
    private double total;
    private double level;
    private double outcome;
    private double count;
    /** The probit's tables, if they serve the answer at hand. */
    private @Nullable LeadTables tables;

    /** That of the lead without its site. */
    private double cavityVariance;

    /** The log of the lead's density over its site, less that of the cavity. */
    private double logCavityScale;

    Tilted(Likelihood likelihood, double[] state, @Nullable LeadTables tables) {
        probit = likelihood.isProbit() ? tables : null;
        this.likelihood = likelihood;
        this.state = state;
        unused = new double[likelihood.parameters().size()];
    }

    /** The log of the mean of the likelihood over the site, for an outcome that was given so many times. */
    double measure(Site site, double given, double times) {
        outcome = given;
        count = times;
        total = 0;
        level = -Double.MAX_VALUE;
        Arrays.fill(firsts, 0);
        Arrays.fill(seconds, 0);
        tables = times == 1 && site.variance()[0] >= KNOWN ? probit : null;
        double kept = Math.max(KNOWN, 1 - site.precision()[0] * site.variance()[0]);
        cavityVariance = site.variance()[0] / kept;
        logCavityScale = 0.5 * (site.slope()[0] * site.slope()[0] * cavityVariance - Math.log(kept));
        visit(site, Channel.COUNT - 1, 0);
        return level + Math.log(total);
    }

    double shift(int channel) {
        return firsts[channel] / total;
    }

    double variance(int channel) {
        return seconds[channel] / total - shift(channel) * shift(channel);
    }

    private void visit(Site site, int channel, double logWeight) {
        if (channel < 0) {
            add(logWeight + count * likelihood.logProbability(state, outcome, point), 0);
            return;
        }
        double variance = site.variance()[channel];
        if (variance < KNOWN) {
            move(site, channel, 0, logWeight);
        } else if (channel == Channel.MEAN.index() && tables != null) {
            addProbit(site, logWeight, tables);
        } else if (channel != Channel.MEAN.index() || count != 1 || !addClosedForm(site, logWeight)) {
            double sd = Math.sqrt(variance);
            double roughness = variance * sharpness(channel);
            if (roughness < SMOOTH) {
                for (int k = 0; k < HERMITE.getNumberOfPoints(); k++) {
                    move(site, channel, Math.sqrt(2) * sd * HERMITE.getPoint(k), logWeight + HERMITE_LOG_WEIGHTS[k]);
                }
                return;
            }
            int steps = (int) Math.min(MAX_STEPS, Math.ceil(REACH * Math.sqrt(1 + roughness)));
            if (channel == Channel.MEAN.index() && steps > MAX_EVEN_STEPS) {
                visitWall(site, logWeight);
                return;
            }
            double logWidth = Math.log(REACH / steps * Normal.density(0));
            for (int k = -steps; k <= steps; k++) {
                double z = k * REACH / steps;
                move(site, channel, sd * z, logWeight + logWidth - 0.5 * z * z);
            }
        }
    }

    /**
     * Under vast tastes the likelihood is a wall. The trapezoid rule in t, for a lead of sinh(t), is fine only near it.
     */
    private void visitWall(Site site, double logWeight) {
        double sd = Math.sqrt(site.variance()[0]);
        double mean = site.mean()[0] - (likelihood.isContinuous() ? outcome : 0);
        double scale = 1 / (WALL_STEP * Math.sqrt(sharpness(0)));
        double step = Math.min(WALL_STEP, sd / Math.hypot(scale, Math.abs(mean) + 3 * sd));
        double from = FastMath.asinh((mean - REACH * sd) / scale);
        double to = FastMath.asinh((mean + REACH * sd) / scale);
        for (int k = 0; k <= Math.min(2 * MAX_STEPS, (to - from) / step); k++) {
            double x = scale * Math.sinh(from + k * step) - mean;
            double width = step * scale * Math.cosh(from + k * step) / sd;
            move(site, 0, x, logWeight + Math.log(width * Normal.density(x / sd)));
        }
    }

    private void move(Site site, int channel, double x, double logWeight) {
        offset[channel] = x;
        point[channel] = site.mean()[channel] + x;
        visit(site, channel - 1, logWeight - site.logValue(channel, x));
    }

    /** The inverse square of the finest scale on which the likelihood changes. Repeated answers steepen its walls. */
    private double sharpness(int channel) {
        double unit = channel == Channel.MEAN.index()
                ? likelihood.errorSd(state) * Math.exp(point[Channel.NOISE.index()])
                : channel == Channel.THRESHOLD.index() ? THRESHOLD_UNIT : 0.5;
        return 1.3 * (1 + Math.log(Math.max(1, count))) / (unit * unit);
    }

    /**
     * A normal error absorbs the cavity's variance v. With Z the result, the moments follow from the derivatives of log
     * Z by the cavity's mean and by v (Rasmussen and Williams, 2006, section 3.6).
     */
    private boolean addClosedForm(Site site, double logWeight) {
        double slope = site.slope()[0];
        double v = cavityVariance;
        double noise = point[Channel.NOISE.index()];
        point[0] = site.mean()[0] - slope * v;
        if (!likelihood.absorb(state, point, v)) {
            return false;
        }
        double logZ = likelihood.logProbability(state, outcome, point, byPoint, 0, unused);
        double byLogV = -0.5 * byPoint[Channel.NOISE.index()] * Math.expm1(2 * (noise - point[Channel.NOISE.index()]));
        point[Channel.NOISE.index()] = noise;
        offset[0] = v * (byPoint[0] - slope);
        add(logWeight + logZ + logCavityScale, v * (1 + 2 * byLogV - v * byPoint[0] * byPoint[0]));
        return true;
    }

    /** What {@link #addClosedForm} adds, with fewer logarithms. */
    private void addProbit(Site site, double logWeight, LeadTables grades) {
        double v = cavityVariance;
        double caution = point[Channel.THRESHOLD.index()];
        double logZ = grades.meanUnderProbit(
                outcome, site.mean()[0] - site.slope()[0] * v, v, caution == 0 ? 1 : Math.exp(caution));
        offset[0] = v * (grades.slope() - site.slope()[0]);
        add(logWeight + logZ + logCavityScale, v * (1 + v * grades.curvature()));
    }

    /** Adds the point at hand, at which the lead may have a variance of its own. */
    private void add(double logWeight, double leadVariance) {
        if (logWeight > level) {
            double shrink = Math.exp(level - logWeight);
            total *= shrink;
            Vectors.scale(firsts, 0, Channel.COUNT, shrink);
            Vectors.scale(seconds, 0, Channel.COUNT, shrink);
            level = logWeight;
        }
        double weight = Math.exp(logWeight - level);
        total += weight;
        seconds[0] += weight * leadVariance;
        for (int c = 0; c < Channel.COUNT; c++) {
            firsts[c] += weight * offset[c];
            seconds[c] += weight * offset[c] * offset[c];
        }
    }
}
