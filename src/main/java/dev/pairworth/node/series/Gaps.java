package dev.pairworth.node.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The distinct gaps between a series' cells, with the carry and the variance of each under one state. */
public final class Gaps {
    private final Steps steps;
    private final long[] gaps;
    private final int[] gapOf;
    private final double[] carries;
    private final double[] variances;

    public Gaps(SeriesEffect effect) {
        steps = effect.steps();
        long[] before = new long[effect.size()];
        Arrays.setAll(before, c -> c == 0 ? Steps.FIRST : effect.periods()[c] - effect.periods()[c - 1]);
        IntStream.range(0, effect.objects()).forEach(i -> before[effect.start()[i]] = Steps.FIRST);
        gaps = Arrays.stream(before).sorted().distinct().toArray();
        gapOf = Arrays.stream(before)
                .mapToInt(gap -> Arrays.binarySearch(gaps, gap))
                .toArray();
        carries = new double[gaps.length];
        variances = new double[gaps.length];
    }

    public void set(double[] state) {
        Arrays.setAll(carries, g -> steps.carry(state, gaps[g]));
        Arrays.setAll(variances, g -> steps.variance(state, gaps[g]));
    }

    public int size() {
        return gaps.length;
    }

    long length(int gap) {
        return gaps[gap];
    }

    /** The gap before a cell. An object's first cell has one with a carry of zero. */
    public int of(int cell) {
        return gapOf[cell];
    }

    public double carry(int cell) {
        return carries[gapOf[cell]];
    }

    public double variance(int cell) {
        return variances[gapOf[cell]];
    }

    public double[] carries() {
        return carries;
    }

    public double[] variances() {
        return variances;
    }
}
