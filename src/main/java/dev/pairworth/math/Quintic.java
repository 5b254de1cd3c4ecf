package dev.pairworth.math;

import java.util.stream.IntStream;

/** The quintic through a function at six Chebyshev points between 0 and 1. */
public final class Quintic {
    public static final int TERMS = 6;

    private static final double[] NODES = IntStream.range(0, TERMS)
            .mapToDouble(k -> 0.5 - 0.5 * Math.cos(Math.PI * (k + 0.5) / TERMS))
            .toArray();

    private Quintic() {}

    public static double node(int k) {
        return NODES[k];
    }

    /** Turns the values at the nodes into the coefficients of 1, t, t^2, ... by Newton's divided differences. */
    public static void interpolate(double[] c, int at) {
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                c[at + k] = (c[at + k] - c[at + k - 1]) / (NODES[k] - NODES[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                c[at + k] -= NODES[order] * c[at + k + 1];
            }
        }
    }

    public static double value(double[] c, int at, double t) {
        double square = t * t; // Estrin's scheme has a shorter chain of dependence than Horner's
        return c[at] + t * c[at + 1] + square * (c[at + 2] + t * c[at + 3] + square * (c[at + 4] + t * c[at + 5]));
    }

    public static double derivative(double[] c, int at, double t) {
        double square = t * t;
        return c[at + 1] + 2 * t * c[at + 2] + square * (3 * c[at + 3] + 4 * t * c[at + 4] + 5 * square * c[at + 5]);
    }
}
