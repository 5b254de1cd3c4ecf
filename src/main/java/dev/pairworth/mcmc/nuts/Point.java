package dev.pairworth.mcmc.nuts;

import dev.pairworth.density.LogDensity;
import dev.pairworth.math.Vectors;

/** A position with its log density and gradient. */
final class Point {
    final double[] position;
    final double[] gradient;
    double logDensity;

    Point(int dimension) {
        position = new double[dimension];
        gradient = new double[dimension];
    }

    void evaluate(LogDensity target) {
        logDensity = target.evaluate(position, gradient);
    }

    void setTo(Point other) {
        Vectors.copy(other.position, position);
        Vectors.copy(other.gradient, gradient);
        logDensity = other.logDensity;
    }
}
