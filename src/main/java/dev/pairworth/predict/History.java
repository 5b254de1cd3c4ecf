package dev.pairworth.predict;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.TimeSeries;
import dev.pairworth.design.Timeline;
import dev.pairworth.design.Worths;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Parameter;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Worths at other times than the last. They are measured from the mean of the objects that had been compared by then,
 * or from the fit's reference.
 */
public final class History {
    private static final double MAX_VALUES = 2e7;

    private final Forecaster forecaster;
    private final List<String> objects;
    private final Worths worths;
    private final MarginalWorths marginal;
    private final List<TimeSeries> series;
    private final Clocks clocks;

    public History(Forecaster forecaster) {
        this.forecaster = forecaster;
        objects = forecaster.design().data().objects();
        worths = Worths.of(forecaster.design());
        marginal = new MarginalWorths(forecaster.design());
        series = forecaster.design().blocks(TimeSeries.class);
        clocks = new Clocks(forecaster.design());
        if (series.isEmpty()) {
            throw InputException.of(
                    "In this fit worths do not change in time. Leave out --date, or fit with ",
                    Flag.MODEL.set("dynamic"),
                    ".");
        }
    }

    /** The main timeline, which is that of the dates if a node reads them. */
    public Timeline timeline() {
        return clocks.of(clocks.columns().get(0)).get(0);
    }

    /** The one on which a date is read. */
    Timeline timeline(String date) {
        return clocks.setBy(date);
    }

    /** The ranking at a date, of the objects that had been compared by then. */
    public RankingDraws at(String date) {
        Timeline clock = timeline(date);
        long[] periods = periods(clock, date);
        int[] present = present(clock, periods);
        if (present.length < 2) {
            throw new InputException("No comparison was made by " + Words.quote(date) + ". The first is in "
                    + clock.label(clock.first()) + ".");
        }
        float[][] draws = draws(periods, present, forecaster.fit().states().size());
        List<String> names = Arrays.stream(present).mapToObj(objects::get).toList();
        List<Parameter> parameters = IntStream.range(0, present.length)
                .mapToObj(k -> {
                    double[] own = column(draws, k);
                    Estimate worth = forecaster.summarise(Double.NaN, own);
                    return Parameter.estimated(
                            ParameterNames.worth(names.get(k)),
                            worth.value(),
                            Math.sqrt(Vectors.variance(own)),
                            worth.lower(),
                            worth.upper(),
                            Double.NaN);
                })
                .toList();
        Draws all = Draws.of(parameters.stream().map(Parameter::name).toList(), draws);
        int[] groups = ConnectedComponents.of(forecaster.design().data());
        return new RankingDraws(
                Ranking.of(
                        names,
                        parameters,
                        all,
                        Arrays.stream(present).map(i -> groups[i]).toArray(),
                        forecaster.workers()),
                all);
    }

    /** The worths in each of some periods, of those of the named objects that had been compared by then. */
    public List<Map<String, Estimate>> of(List<String> names, long[] periods) {
        int count = (int) Math.min(
                forecaster.fit().states().size(), Math.max(50, MAX_VALUES / 4 / periods.length / objects.size()));
        List<long[]> times = Arrays.stream(periods)
                .mapToObj(period -> periods(timeline(), timeline().label(period)))
                .toList();
        return forecaster.workers().during("trajectories").map(periods.length, t -> {
            int[] present = present(timeline(), times.get(t));
            float[][] draws = draws(times.get(t), present, count);
            return IntStream.range(0, present.length)
                    .filter(k -> names.contains(objects.get(present[k])))
                    .boxed()
                    .collect(Collectors.toMap(
                            k -> objects.get(present[k]), k -> forecaster.summarise(Double.NaN, column(draws, k))));
        });
    }

    /** Each node's own period at a time. */
    private long[] periods(Timeline clock, String time) {
        return series.stream()
                .mapToLong(effect -> clocks.period(effect.timeline(), clock, time))
                .toArray();
    }

    private int[] present(Timeline clock, long[] periods) {
        int s = series.stream().map(TimeSeries::timeline).toList().indexOf(clock);
        return IntStream.range(0, objects.size())
                .filter(i -> series.get(s).debut(i) <= periods[s])
                .toArray();
    }

    private float[][] draws(long[] periods, int[] present, int count) {
        Variates random = Variates.seeded(forecaster.fit().provenance().seed());
        String reference = forecaster.fit().setup().reference();
        int origin = reference == null
                ? Quantities.CENTRED
                : Math.max(
                        Quantities.CENTRED,
                        Arrays.binarySearch(present, forecaster.design().data().indexOf(reference)));
        return IntStream.range(0, count)
                .mapToObj(d -> {
                    double[] state = forecaster.fit().states().get(d, count);
                    double[] means = worths.at(state);
                    for (int s = 0; s < periods.length; s++) {
                        TimeSeries effect = series.get(s);
                        for (int k = 0; k < present.length; k++) {
                            double[] moments = effect.at(state, present[k], periods[s]);
                            means[present[k]] += moments[0]
                                    + Math.sqrt(moments[1]) * random.normal()
                                    - effect.at(
                                                    state,
                                                    present[k],
                                                    effect.timeline().last())[0];
                        }
                    }
                    double[] then = marginal.from(means, state);
                    return States.narrow(Quantities.relative(
                            Arrays.stream(present).mapToDouble(i -> then[i]).toArray(), origin));
                })
                .toArray(float[][]::new);
    }

    private static double[] column(float[][] draws, int k) {
        return Arrays.stream(draws).mapToDouble(draw -> draw[k]).toArray();
    }
}
