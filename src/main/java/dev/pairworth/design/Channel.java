package dev.pairworth.design;

/** The linear predictors of a comparison. A point is an array of their values, in this order. */
public enum Channel {
    /** The first side's lead on the latent scale. */
    MEAN,
    /** The logarithm of a factor on all thresholds. */
    THRESHOLD,
    /** The logarithm of a factor on the error. */
    NOISE,
    /**
     * The logarithm of a factor on the steps from the first threshold to the others. Only the cumulative family heeds
     * it.
     */
    GRADES;

    public static final int COUNT = 4;

    /** The point at which the first side leads by this much, and all else is as usual. */
    public static double[] lead(double mean) {
        return new double[] {mean, 0, 0, 0};
    }

    @SuppressWarnings("EnumOrdinal") // the order is part of the definition
    public static Channel at(int index) {
        return values()[index];
    }

    public <T> T of(T[] byChannel) {
        return byChannel[index()];
    }

    @SuppressWarnings("EnumOrdinal") // the order is part of the definition
    public int index() {
        return ordinal();
    }
}
