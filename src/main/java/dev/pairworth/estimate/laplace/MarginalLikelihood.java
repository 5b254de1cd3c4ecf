package dev.pairworth.estimate.laplace;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Laplace's approximation as a function of the parameters. Each search for a mode starts from the best one so far. */
final class MarginalLikelihood implements Objective {
    private static final double STEP = 1e-4;

    private final Unknowns unknowns;
    private final SparsityPattern pattern;
    private final List<Item> items;
    private final Workers workers;
    private final Mode mode;

    /** The channel of the effects in whose covariance each parameter is. */
    private final List<Optional<Channel>> channels;

    /** The size of a lead that matters: 1, but for margins. */
    private final double unit;

    private double[] bestNormals;
    private double best = Double.NEGATIVE_INFINITY;

    MarginalLikelihood(Unknowns unknowns, Workers workers) {
        this.unknowns = unknowns;
        this.workers = workers;
        pattern = SparsityPattern.of(unknowns, workers.threads() + 1);
        items = unknowns.items();
        mode = new Mode(unknowns, pattern, items);
        channels = IntStream.range(0, unknowns.size()).mapToObj(mode::channelOf).toList();
        Likelihood family = unknowns.design().likelihood();
        unit = family.isContinuous() ? family.errorSd(unknowns.start()) : 1;
        bestNormals = mode.normals();
    }

    SparsityPattern pattern() {
        return pattern;
    }

    /** Effects on thresholds and errors start small, since large ones can give the normals several modes. */
    double[] start() {
        double[] start = unknowns.start();
        Arrays.setAll(
                start,
                k -> start[k]
                        * channels.get(k)
                                .map(channel -> channel == Channel.MEAN ? unit : 0.3)
                                .orElse(1.0));
        return start;
    }

    /** The mode under some parameters, until the next call; none if it was not found. */
    Optional<Mode> mode(double[] parameters) {
        return unknowns.isValid(parameters) && mode.find(parameters, bestNormals)
                ? Optional.of(mode)
                : Optional.empty();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double value = evaluate(mode, x, gradient);
        if (value > best) {
            best = value;
            bestNormals = mode.normals();
        }
        return value;
    }

    private double evaluate(Mode own, double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        if (!unknowns.isValid(x) || !own.find(x, bestNormals)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] byEntry = Gradient.at(pattern, own, items, x, gradient);
        double[] above = new double[byEntry.length];
        double[] below = new double[byEntry.length];
        for (int k = 0; k < x.length; k++) {
            // Entries are linear in all but a series' parameters. A difference must not cross an sd's kink at zero,
            // where the derivative is nil.
            double step = STEP * (unknowns.random().isSd(k) ? Math.abs(x[k]) : unit);
            if (channels.get(k).isPresent() && step > 0) {
                own.entries(moved(x, k, step), above);
                Vectors.addScaled(above, -1, own.entries(moved(x, k, -step), below));
                gradient[k] += Vectors.dot(byEntry, above) / (2 * step);
            }
        }
        return own.logLikelihood();
    }

    private static double[] moved(double[] x, int k, double step) {
        double[] moved = x.clone();
        moved[k] += step;
        return moved;
    }

    /** The gradient is good to about seven digits. */
    @Override
    public double tolerance() {
        return 1e-7;
    }

    /** The threads share the columns. All start from one mode, so their number changes nothing. */
    @Override
    public DMatrixRMaj negativeHessian(double[] x) {
        evaluate(x, new double[x.length]);
        List<double[]> columns = workers.map(x.length, () -> new Mode(unknowns, pattern, items), (own, k) -> {
            double step = STEP * (Math.min(1, unit) * unknowns.random().unit(k) + Math.abs(x[k]));
            double[] above = new double[x.length];
            double[] below = new double[x.length];
            double sum = evaluate(own, moved(x, k, step), above) + evaluate(own, moved(x, k, -step), below);
            Arrays.setAll(below, i -> Double.isFinite(sum) ? (below[i] - above[i]) / (2 * step) : 0);
            return below;
        });
        DMatrixRMaj hessian = new DMatrixRMaj(x.length, x.length);
        Arrays.setAll(
                hessian.data,
                e -> (columns.get(e / x.length)[e % x.length] + columns.get(e % x.length)[e / x.length]) / 2);
        return hessian;
    }
}
