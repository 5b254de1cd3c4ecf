package dev.pairworth.math;

/**
 * The log probability of an interval of one width, as a function of how far its middle lies from the centre of the
 * error. All ties in a pass share the width, so a table that is made for the pass saves each an exponential and a
 * logarithm. Pieces are made as they are needed. The error is below 1e-9, and 1e-6 in the derivatives. It serves one
 * thread.
 */
public final class IntervalTable {
    /** The fewest rows for which the table saves more than making it costs. */
    private static final int FEWEST_ROWS = 400;

    private static final int PIECES_PER_UNIT = 8;
    private static final int PIECES = 12 * PIECES_PER_UNIT;

    private final LogCdfTable logCdf;
    private final double half;
    private final int pieces;

    /** Two quintics for each piece: one for the value, and one for its derivative by the half-width. */
    private final double[] coefficients;

    private int made;
    private double byOffset;
    private double byHalf;

    public IntervalTable(LogCdfTable logCdf, double half, int rows) {
        this.logCdf = logCdf;
        this.half = half;
        pieces = rows < FEWEST_ROWS ? 0 : PIECES;
        coefficients = new double[2 * Quintic.TERMS * pieces];
    }

    /**
     * The log probability of an interval, as F(half - |offset|) - F(-half - |offset|), which by symmetry stays in the
     * accurate tail.
     */
    public static double logProbability(LogCdfTable logCdf, double half, double offset) {
        double near = logCdf.value(half - Math.abs(offset));
        return near + Math.log(1 - Math.exp(logCdf.value(-half - Math.abs(offset)) - near));
    }

    public double value(double offset) {
        double place = Math.abs(offset) * PIECES_PER_UNIT;
        return place < pieces
                ? Quintic.value(coefficients, piece((int) place), place - Math.floor(place))
                : logProbability(logCdf, half, offset);
    }

    /** The value; its derivatives are then at hand. */
    public double evaluate(double offset) {
        double place = Math.abs(offset) * PIECES_PER_UNIT;
        if (!(place < pieces)) {
            return exactly(offset);
        }
        int at = piece((int) place);
        double t = place - Math.floor(place);
        byOffset = Math.copySign(PIECES_PER_UNIT, offset) * Quintic.derivative(coefficients, at, t);
        byHalf = Quintic.value(coefficients, at + Quintic.TERMS, t);
        return Quintic.value(coefficients, at, t);
    }

    public double byOffset() {
        return byOffset;
    }

    public double byHalf() {
        return byHalf;
    }

    private int piece(int piece) {
        if (piece >= made) {
            extend(piece);
        }
        return 2 * Quintic.TERMS * piece;
    }

    private void extend(int last) {
        for (; made <= last; made++) {
            int at = 2 * Quintic.TERMS * made;
            for (int k = 0; k < Quintic.TERMS; k++) {
                coefficients[at + k] = exactly((made + Quintic.node(k)) / PIECES_PER_UNIT);
                coefficients[at + Quintic.TERMS + k] = byHalf;
            }
            Quintic.interpolate(coefficients, at);
            Quintic.interpolate(coefficients, at + Quintic.TERMS);
        }
    }

    private double exactly(double offset) {
        double distance = Math.abs(offset);
        double near = logCdf.value(half - distance);
        double ratio = Math.exp(logCdf.value(-half - distance) - near);
        double scale = 1 / (1 - ratio);
        double byNear = scale * logCdf.derivative(half - distance);
        double byFar = scale * logCdf.derivative(-half - distance) * ratio;
        byOffset = Math.copySign(1, offset) * (byFar - byNear);
        byHalf = byNear + byFar;
        return near + Math.log(1 - ratio);
    }
}
