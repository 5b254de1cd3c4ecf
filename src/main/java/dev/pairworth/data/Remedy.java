package dev.pairworth.data;

import java.io.Serializable;

/**
 * An option that a refusal, a warning or a notice recommends.
 *
 * @param flag its name on the command line, such as "--sampler"
 * @param value as it is typed there; empty if the flag takes none, or if the value is the caller's to choose
 * @param option what sets it in Java, such as "FitOptions.withSampler"
 */
public record Remedy(String flag, String value, String option) implements Serializable {
    /** The flag and its value, as they are typed on the command line. */
    @Override
    public String toString() {
        return value.isEmpty() ? flag : flag + " " + value;
    }
}
