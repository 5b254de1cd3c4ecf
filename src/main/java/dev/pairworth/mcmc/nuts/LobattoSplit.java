package dev.pairworth.mcmc.nuts;

import dev.pairworth.density.LogDensity;

/**
 * An integrator for a target that is nearly the standard normal about a known centre. It turns exactly under that
 * normal, and kicks by what is left of the gradient (Shahbaba et al., 2014). The kicks stand at the nodes of a
 * Gauss-Lobatto rule over the whole trajectory, as in the SBAB integrators of Laskar and Robutel (2001). To first order
 * in the departure from the normal, the energy error is then that of the rule. With many unknowns it needs half the
 * gradients of equal steps, or fewer.
 */
final class LobattoSplit {
    private final double[] centre;
    private final double[] nodes;
    private final double[] weights;

    /** The rule is symmetric, so the integrator is reversible. */
    LobattoSplit(double[] centre, int gradients) {
        this.centre = centre;
        nodes = new double[gradients + 1];
        weights = new double[gradients + 1];
        for (int k = 0; 2 * k <= gradients; k++) {
            // Newton's method on (1 - x^2) P'(x), where P is Legendre's polynomial.
            double x = -Math.cos(Math.PI * k / gradients);
            for (int round = 0; round < 20; round++) {
                x -= (x - legendre(gradients - 1, x) / legendre(gradients, x)) / (gradients + 1);
            }
            nodes[k] = (1 + x) / 2;
            nodes[gradients - k] = 1 - nodes[k];
            weights[k] = 1 / (gradients * (gradients + 1) * Math.pow(legendre(gradients, x), 2));
            weights[gradients - k] = weights[k];
        }
    }

    int gradients() {
        return nodes.length - 1;
    }

    /** Moves the point and its momentum on by an angle. It stops where the density vanishes. */
    void integrate(LogDensity target, Point point, double[] momentum, double angle) {
        double[] position = point.position;
        for (int k = 0; point.logDensity > Double.NEGATIVE_INFINITY; k++) {
            double kick = angle * weights[k];
            for (int i = 0; i < position.length; i++) {
                momentum[i] += kick * (point.gradient[i] + position[i] - centre[i]);
            }
            if (k == gradients()) {
                return;
            }
            double cos = Math.cos(angle * (nodes[k + 1] - nodes[k]));
            double sin = Math.sin(angle * (nodes[k + 1] - nodes[k]));
            for (int i = 0; i < position.length; i++) {
                double away = position[i] - centre[i];
                position[i] = centre[i] + cos * away + sin * momentum[i];
                momentum[i] = cos * momentum[i] - sin * away;
            }
            point.evaluate(target);
        }
    }

    private static double legendre(int degree, double x) {
        double before = 0;
        double value = 1;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
            before = value;
            value = next;
        }
        return value;
    }
}
