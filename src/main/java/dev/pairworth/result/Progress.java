package dev.pairworth.result;

/** Hears how a fit is getting on, possibly from several threads. Throwing an exception cancels the fit. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, done, total) -> {};

    /** The total may grow, if sampling goes on for longer than first planned. */
    void update(String stage, long done, long total);
}
