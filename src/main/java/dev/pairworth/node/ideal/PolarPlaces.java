package dev.pairworth.node.ideal;

import dev.pairworth.design.Points;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Sorting;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * Coordinates for the objects' places, as seen from the judges. The data fix the gaps between the squared distances far
 * better than their level or the directions, which in plain coordinates makes a thin, curved ridge. So in d dimensions
 * each object has one coordinate x for its squared distance q, and a vector v that gives its direction:
 *
 * <pre>
 *   1. r = (1 + UNIT x) / KNEE,   q = scale^2 KNEE softplus(r),   seen = sqrt(q) v / |v|;
 *   2. place = seen - mean of seen,   centre = -mean of seen;
 *
 *   log p = sum ((d / 2 - 1) log q + log logistic(r) - LENGTH (log |v|)^2 / 2 - |place|^2 / (2 scale^2)).
 * </pre>
 *
 * The first two terms are the Jacobian of polar coordinates. One object adds PIN v_1 / |v|. A line has no directions to
 * turn through, and keeps plain coordinates and the last term alone.
 *
 * <p>The centre is here the mean of the fitted judges' points. {@link JudgeCoordinates} moves it and adds its prior.
 */
final class PolarPlaces implements Transform {
    /** A squared distance is linear in its coordinate above this many squared scales, and exponential below. */
    private static final double KNEE = 0.3;

    private static final double UNIT = 0.3;

    /** The precision of the logarithm of a vector's length, which means nothing but must stay away from zero. */
    private static final double LENGTH = 25;

    /**
     * Holds one direction near the first axis, since a metric is of no use to a map that turns. The posterior is the
     * same in every orientation, so this changes no aligned draw's distribution.
     */
    private static final double PIN = 100;

    private final ObjectPlaces places;
    private final int n;
    private final int d;
    private final int pinned;
    private final double[] coordinates;
    private final double[] seen;

    PolarPlaces(ObjectPlaces places) {
        this.places = places;
        n = places.objects().count();
        d = places.objects().dimensions();
        coordinates = new double[d == 1 ? n : n + n * d];
        seen = new double[n * d];
        // The object that loses most is the furthest, so its direction is well defined.
        Rows rows = places.rows();
        double[] balance = new double[n];
        for (int r = rows.start()[1]; r < rows.size(); r++) {
            balance[rows.first()[r]] += rows.weight()[r];
            balance[rows.second()[r]] -= rows.weight()[r];
        }
        pinned = Sorting.order(balance)[0];
    }

    @Override
    public int size() {
        return coordinates.length;
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        System.arraycopy(free, at, coordinates, 0, size());
        double logDensity = 0;
        // 1. What the judges see.
        for (int i = 0; i < n; i++) {
            if (d == 1) {
                seen[i] = UNIT * places.scale() * coordinates[i];
            } else {
                logDensity += fromPolar(i);
            }
        }
        // 2. The places and the centre.
        double[] centred = new Points(0, n, d).centred(seen).data;
        System.arraycopy(centred, 0, state, places.offset(), n * d);
        for (int k = 0; k < d; k++) {
            state[places.centre().offset() + k] = centred[k] - seen[k];
        }
        return logDensity - 0.5 * Vectors.dot(centred, centred) / (places.scale() * places.scale());
    }

    /**
     * Sets an object's place from its polar coordinates, and returns their log density's terms. With q the squared
     * distance, a volume is q^(d / 2 - 1) dq times a solid angle.
     */
    private double fromPolar(int i) {
        double length = length(i);
        double soft = softplus(raw(i));
        for (int k = 0; k < d; k++) {
            seen[i * d + k] = places.scale() * Math.sqrt(KNEE * soft) * coordinates[n + i * d + k] / length;
        }
        return (0.5 * d - 1) * Math.log(soft)
                - softplus(-raw(i))
                - 0.5 * LENGTH * Math.pow(Math.log(length), 2)
                + (i == pinned ? PIN * coordinates[n + i * d] / length : 0);
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        double[] byPlaces = new double[n * d];
        Arrays.setAll(
                byPlaces,
                e -> stateGradient[places.offset() + e]
                        - state[places.offset() + e] / (places.scale() * places.scale()));
        double[] bySeen = new Points(0, n, d).centred(byPlaces).data;
        int centre = places.centre().offset();
        Arrays.setAll(bySeen, e -> bySeen[e] - stateGradient[centre + e % d] / n);
        for (int i = 0; i < n; i++) {
            if (d == 1) {
                freeGradient[at + i] = UNIT * places.scale() * bySeen[i];
            } else {
                toPolar(i, bySeen, freeGradient, at);
            }
        }
    }

    private void toPolar(int i, double[] bySeen, double[] freeGradient, int at) {
        double length = length(i);
        double soft = softplus(raw(i));
        double rise = -Math.expm1(-soft);
        double outwards = Vectors.dot(bySeen, i * d, seen, i * d, d);
        freeGradient[at + i] = UNIT / KNEE * ((0.5 * outwards + 0.5 * d - 1) * rise / soft + 1 - rise);
        double pin = i == pinned ? PIN : 0;
        double along = outwards + pin * coordinates[n + i * d] / length + LENGTH * Math.log(length);
        for (int k = 0; k < d; k++) {
            double byDirection = places.scale() * Math.sqrt(KNEE * soft) * bySeen[i * d + k] + (k == 0 ? pin : 0);
            freeGradient[at + n + i * d + k] = (byDirection - along * coordinates[n + i * d + k] / length) / length;
        }
    }

    private double raw(int i) {
        return (1 + UNIT * coordinates[i]) / KNEE;
    }

    private double length(int i) {
        return Math.sqrt(Vectors.dot(coordinates, n + i * d, coordinates, n + i * d, d));
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
