package dev.pairworth.design.readout;

import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the worths under which one judge would give each object the expected score that a mixture of judges gives it,
 * in a round robin. Under the logit link these are Zermelo's (1929) equations; under any link a higher score has a
 * higher worth. Among many objects, only a panel plays a round robin, and each of the others plays the panel.
 */
final class RoundRobin {
    private static final int MAX_STEPS = 200;
    private static final double TOLERANCE = 1e-7;
    /** Holds a group in place whose scores against the rest are lost to rounding. */
    private static final double RIDGE = 1e-10;

    /** The expected score of one object against another. */
    interface Scores {
        double of(int first, int second);
    }

    /** The first side is the one that trails, since a small score keeps its digits. */
    private record Game(int first, int second, double score) {}

    private final int[] panel;
    private final int[] place;
    private final DoubleUnaryOperator curve;
    private final double unit;
    private final double[] worths;
    private final List<Game> games = new ArrayList<>();

    /**
     * Sets up the games.
     *
     * @param curve the one judge's expected score at a lead
     * @param unit a lead over which the curve changes markedly
     */
    RoundRobin(int[] panel, double[] start, Scores scores, DoubleUnaryOperator curve, double unit) {
        this.panel = panel;
        this.curve = curve;
        this.unit = unit;
        worths = start.clone();
        place = new int[start.length];
        Arrays.fill(place, -1);
        IntStream.range(0, panel.length).forEach(k -> place[panel[k]] = k);
        for (int i = 0; i < start.length; i++) {
            for (int k = place[i] + 1; k < panel.length; k++) {
                int first = start[i] < start[panel[k]] ? i : panel[k];
                int second = i + panel[k] - first;
                games.add(new Game(first, second, scores.of(first, second)));
            }
        }
    }

    /** Solves for the worths by Newton's method, with steps of at most one unit. */
    double[] solve() {
        for (int round = 0; round < MAX_STEPS; round++) {
            double[] step = step();
            double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
            Vectors.addScaled(worths, 1, step);
            if (longest < TOLERANCE * unit) {
                break;
            }
        }
        return worths;
    }

    private double[] step() {
        double[] gaps = new double[worths.length];
        double[] derivatives = new double[worths.length];
        DMatrixRMaj laplacian = new DMatrixRMaj(panel.length, panel.length);
        for (Game game : games) {
            double lead = worths[game.first()] - worths[game.second()];
            double below = curve.applyAsDouble(lead - 1e-5 * unit);
            double above = curve.applyAsDouble(lead + 1e-5 * unit);
            double gap = game.score() - (above + below) / 2;
            double derivative = Math.max(0, (above - below) / 2e-5);
            int a = place[game.first()];
            int b = place[game.second()];
            gaps[game.first()] += b >= 0 ? gap : 0;
            gaps[game.second()] -= a >= 0 ? gap : 0;
            derivatives[a < 0 ? game.first() : game.second()] += derivative;
            if (a >= 0 && b >= 0) {
                laplacian.add(a, a, derivative);
                laplacian.add(b, b, derivative);
                laplacian.add(a, b, -derivative);
                laplacian.add(b, a, -derivative);
            }
        }
        CommonOps_DDRM.add(laplacian, 1.0 / panel.length); // fixes the level
        IntStream.range(0, panel.length).forEach(k -> laplacian.add(k, k, RIDGE));
        double[] ofPanel = new Cholesky(panel.length)
                .factor(laplacian)
                .solve(Arrays.stream(panel).mapToDouble(i -> gaps[i]).toArray());
        double excess = Arrays.stream(ofPanel).map(Math::abs).reduce(1, Math::max);
        double[] step = new double[worths.length];
        Arrays.setAll(
                step,
                i -> unit
                        * (place[i] >= 0
                                ? ofPanel[place[i]] / excess
                                : gaps[i] / Math.max(derivatives[i] + RIDGE, Math.abs(gaps[i]))));
        return step;
    }
}
