package dev.pairworth.node.ideal;

import dev.pairworth.design.NonCentred;
import dev.pairworth.design.Points;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;

/**
 * Coordinates for the judges' departures z from their centre c: their standard scores x, which is the non-centred form
 * (Papaspiliopoulos, Roberts and Sköld, 2007). The data tell the mean m of the fitted judges' points, which
 * {@link PolarPlaces} has put in the centre's place. A shear with the Jacobian 1 gives the centre:
 *
 * <pre>
 *   z = sd x,   c = m - mean of z,   log p(x, m) = -|x|^2 / 2 - |c|^2 / (2 centreSd^2).
 * </pre>
 */
record JudgeCoordinates(NonCentred departures, Points judges, ObjectPlaces places) implements Transform {
    @Override
    public int size() {
        return departures.size();
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        double logDensity = departures.forward(free, at, state);
        int d = judges.dimensions();
        int centre = places.centre().offset();
        for (int k = 0; k < d; k++) {
            double sum = 0;
            for (int e = k; e < size(); e += d) {
                sum += state[judges.offset() + e];
            }
            state[centre + k] -= sum / judges.count();
        }
        return logDensity - 0.5 * Vectors.dot(state, centre, state, centre, d) / Math.pow(places.centreSd(), 2);
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        int d = judges.dimensions();
        int centre = places.centre().offset();
        for (int k = 0; k < d; k++) {
            stateGradient[centre + k] -= state[centre + k] / Math.pow(places.centreSd(), 2);
            double each = stateGradient[centre + k] / judges.count();
            for (int e = k; e < size(); e += d) {
                stateGradient[judges.offset() + e] -= each;
            }
        }
        departures.backward(state, stateGradient, freeGradient, at);
    }
}
