package dev.pairworth.result;

/** Hears how a fit or other long work is getting on, possibly from several threads. Throwing an exception cancels the work. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, done, total) -> {};

    /** The total may grow, if sampling goes on for longer than first planned. */
    void update(String stage, long done, long total);
}
