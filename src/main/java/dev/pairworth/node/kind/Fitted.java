package dev.pairworth.node.kind;

import dev.pairworth.design.Design;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Board;
import dev.pairworth.result.Fit;
import java.util.function.Supplier;

/**
 * A fit whose parameters are known, from which a node works out its results.
 *
 * @param board the overall ranking, which the fit does not have yet
 * @param shown the objects on that board
 * @param advises false where only the fit is wanted, so that costly analyses are left out
 */
public record Fitted(
        Fit fit,
        Design design,
        Board board,
        int[] shown,
        boolean advises,
        Workers workers,
        Supplier<Resampler> resampler) {}
