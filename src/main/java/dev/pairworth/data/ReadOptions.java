package dev.pairworth.data;

import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How to read a file of comparisons. */
public record ReadOptions(@Nullable Set<String> covariates, boolean design) {
    public static ReadOptions defaults() {
        return new ReadOptions(null, false);
    }

    /** Keeps only these covariates, so that rows that differ in nothing else are counted together. */
    public ReadOptions withCovariates(Collection<String> names) {
        return new ReadOptions(Set.copyOf(names), design);
    }

    /** Accepts a file without any outcomes, as the design of a simulation. */
    public ReadOptions asDesign() {
        return new ReadOptions(covariates, true);
    }
}
