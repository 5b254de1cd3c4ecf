package dev.pairworth.design;

/**
 * An effect that is no difference of utilities. It averages to zero over each object's opponents, and vanishes with its
 * values.
 */
public interface CyclicLeads extends Effect {
    /** A number for two objects. */
    interface Leads {
        double of(int first, int second);
    }

    /** This effect's part in the lead of one object over another. */
    Leads leads(double[] state);
}
