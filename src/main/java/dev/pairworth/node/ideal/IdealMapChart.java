package dev.pairworth.node.ideal;

import dev.pairworth.design.Design;
import dev.pairworth.design.Points;
import dev.pairworth.design.Worths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Vectors;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.result.Fit;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gathers the map of a node of ideal points from a fit's aligned states. */
final class IdealMapChart {
    private static final int MOST_JUDGES = 1000;

    private IdealMapChart() {}

    /** The map of the objects and judges. On a line, the second axis is the worth. */
    static Sketch of(Fit fit, Design design, JudgePoints effect) {
        Points objects = effect.objects();
        Points centre = effect.centre();
        Points judges = effect.judges();
        int d = objects.dimensions();
        int count = fit.states().size();
        double[][][] draws = new double[objects.count()][2][count];
        Worths worths = Worths.of(design);
        for (int s = 0; s < count; s++) {
            double[] state = fit.states().get(s);
            double[] places = objects.centred(state).data;
            double[] heights = d == 1 ? Quantities.relative(worths.at(state), Quantities.CENTRED) : new double[0];
            for (int i = 0; i < draws.length; i++) {
                draws[i][0][s] = places[i * d];
                draws[i][1][s] = d == 1 ? heights[i] : places[i * d + 1];
            }
        }
        double[] mean = fit.states().centre();
        int shown = Math.min(MOST_JUDGES, judges.count());
        double[][] crowd = new double[2][shown];
        double[] middle = new double[2];
        for (int k = 0; k < Math.min(d, 2); k++) {
            int axis = k;
            middle[k] = mean[centre.offset() + k];
            Arrays.setAll(
                    crowd[k],
                    s -> middle[axis] + mean[judges.offset() + (int) ((long) s * judges.count() / shown) * d + axis]);
        }
        return new Sketch.IdealMap(
                d,
                fit.ranking(),
                fit.ranking().stream()
                        .map(each -> region(draws[fit.setup().data().indexOf(each.object())]))
                        .toList(),
                middle,
                crowd);
    }

    /** An ellipse of the draws' covariance, made just large enough to hold 95% of them. */
    static Sketch.Region region(double[][] draws) {
        double x = Vectors.mean(draws[0]);
        double y = Vectors.mean(draws[1]);
        double[] across = Arrays.stream(draws[0]).map(value -> value - x).toArray();
        double[] up = Arrays.stream(draws[1]).map(value -> value - y).toArray();
        // The Cholesky factor of the sums of squares and products.
        double a = Math.sqrt(Vectors.dot(across, across)) + Double.MIN_NORMAL;
        double b = Vectors.dot(across, up) / a;
        double c = Math.sqrt(Math.max(0, Vectors.dot(up, up) - b * b)) + 1e-12;
        double[] radii = IntStream.range(0, up.length)
                .mapToDouble(s -> Math.hypot(across[s] / a, (up[s] - b * across[s] / a) / c))
                .sorted()
                .toArray();
        double radius = Vectors.quantile(radii, 0.95);
        double[] angles = IntStream.rangeClosed(0, 60)
                .mapToDouble(k -> 2 * Math.PI * k / 60)
                .toArray();
        return new Sketch.Region(
                x,
                y,
                Arrays.stream(angles).map(t -> x + radius * a * Math.cos(t)).toArray(),
                Arrays.stream(angles)
                        .map(t -> y + radius * (b * Math.cos(t) + c * Math.sin(t)))
                        .toArray());
    }
}
