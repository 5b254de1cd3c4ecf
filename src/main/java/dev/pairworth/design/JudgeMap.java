package dev.pairworth.design;

/**
 * Judges' points on a map of the objects. The map can bend only as fast as all judges move with it, and may fold in
 * several ways, each a mode of the posterior.
 */
public interface JudgeMap extends Effect {
    /** The log prior density of the map, up to a constant, without that of the judges' points. */
    double logPrior(double[] state);
}
