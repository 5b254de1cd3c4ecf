package dev.pairworth.node.series;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Effect;
import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.GaussianEffect;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.TimeSeries;
import dev.pairworth.design.Timeline;
import dev.pairworth.design.Transform;
import dev.pairworth.design.WorthTerm;
import dev.pairworth.design.loading.Loading;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A value for each object that follows a random walk or an AR(1) process. Only the periods in which an object was
 * compared have cells, and the last period has one for every object; the process is Markov, so the others drop out.
 *
 * @param start where each object's cells begin, and at last where they end
 * @param periods the period of each cell, rising within an object
 * @param information roughly the precision that the data give each cell; it shapes coordinates only
 */
public record SeriesEffect(
        String name,
        int offset,
        Loading loading,
        Timeline timeline,
        Steps steps,
        int[] start,
        long[] periods,
        double[] information)
        implements LinearEffect, GaussianEffect, TimeSeries {
    @Override
    public int size() {
        return periods.length;
    }

    public int objects() {
        return start.length - 1;
    }

    @Override
    public List<WorthTerm> worthTerms() {
        return List.of(new WorthTerm.Own(
                IntStream.range(0, objects()).map(i -> offset + start[i]).toArray(),
                IntStream.range(0, objects())
                        .map(i -> offset + start[i + 1] - 1)
                        .toArray(),
                Optional.empty()));
    }

    @Override
    public long debut(int object) {
        return periods[start[object]];
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < objects(); i++) {
            for (int c = start[i]; c < start[i + 1]; c++) {
                long gap = c == start[i] ? Steps.FIRST : periods[c] - periods[c - 1];
                state[offset + c] = (c == start[i] ? 0 : steps.carry(state, gap) * state[offset + c - 1])
                        + Math.sqrt(steps.variance(state, gap)) * random.normal();
            }
        }
    }

    @Override
    public double innovations(double[] state, RootSink sink) {
        double[] weights = new double[size()];
        for (int i = 0; i < objects(); i++) {
            for (int c = start[i]; c < start[i + 1]; c++) {
                long gap = c == start[i] ? Steps.FIRST : periods[c] - periods[c - 1];
                weights[c] = 1 / Math.sqrt(steps.variance(state, gap));
                if (gap != Steps.FIRST) {
                    sink.accept(c, offset + c - 1, -steps.carry(state, gap) * weights[c]);
                }
                sink.accept(c, offset + c, weights[c]);
            }
        }
        return Vectors.sumOfLogs(weights);
    }

    @Override
    public Transform transform() {
        return new PartlyCentredSeries(this);
    }

    @Override
    public Map<String, ToDoubleFunction<double[]>> derived() {
        return steps.stationary() ? Map.of(name + ".persistence", state -> steps.carry(state, 1)) : Map.of();
    }

    /**
     * The mean and variance of an object's value in a period. The process is Markov, so only the cells on either side
     * matter.
     */
    @Override
    public double[] at(double[] state, int object, long period) {
        int found = Arrays.binarySearch(periods, start[object], start[object + 1], period);
        if (found >= 0) {
            return new double[] {state[offset + found], 0};
        }
        int next = -found - 1;
        int nearest = Math.max(next - 1, start[object]);
        double[] moments = steps.after(state, state[offset + nearest], Math.abs(period - periods[nearest]));
        return next == start[object] || next == start[object + 1]
                ? moments
                : steps.before(state, moments, state[offset + next], periods[next] - period);
    }

    /** An object's first cell that is later than a period, or else the end of its cells. */
    int cellAfter(int object, long period) {
        int found = Arrays.binarySearch(periods, start[object], start[object + 1], period);
        return found >= 0 ? found + 1 : -found - 1;
    }

    @Override
    public boolean takesNewObjects() {
        return true;
    }

    @Override
    public EffectTransfer transfer(Comparisons data, Effect fitted, Comparisons fittedData) {
        return new SeriesTransfer(this, (SeriesEffect) fitted);
    }
}
