package dev.pairworth.result;

/** A result that can be written as text or as JSON. */
public sealed interface Printable
        permits Fit, Agreement, Forecast, Placings, Ratings, Checks, ModelComparison, JudgeTree, Proposal, Overview {
    Remarks remarks();
}
