package dev.pairworth.store;

import java.util.Set;

/**
 * What chains need of a fit to start from it.
 *
 * @param source how to speak of it
 * @param name that of its model
 * @param model as YAML
 * @param settled whether it is a posterior whose chains converged
 */
public record EarlierFit(
        String source,
        String name,
        String model,
        boolean settled,
        double comparisons,
        Set<String> objects,
        StateLayout layout,
        States states) {
    /** So many of its states are enough. */
    public static final int STATES = 128;
}
