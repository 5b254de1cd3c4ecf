package dev.pairworth.data;

/** What to do with ties. */
public enum Ties {
    /** Keep them as a grade, with a threshold. */
    MODEL,
    /** Count each as half a win for either side. */
    HALF,
    /** Leave them out. */
    DROP
}
