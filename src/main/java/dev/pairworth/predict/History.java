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
 * Worths at other times than the last. They are measured from the mean of the objects that had been compared by then, or
 * from the fit's reference.
 */
public final class History {
    private static final double MAX_VALUES = 2e7;

    private final Forecaster forecaster;
    private final List<String> objects;
    private final Worths worths;
    private final MarginalWorths marginal;
    private final List<TimeSeries> series;

    public History(Forecaster forecaster) {
        this.forecaster = forecaster;
        objects = forecaster.design().data().objects();
        worths = Worths.of(forecaster.design());
        marginal = new MarginalWorths(forecaster.design());
        List<TimeSeries> all = forecaster.design().blocks(TimeSeries.class);
        if (all.isEmpty()) {
            throw new InputException(
                            "In this fit worths do not change in time. Leave out --date, or fit with --model dynamic.")
                    .advising(Flag.MODEL.set("dynamic"));
        }
        series = all.stream()
                .filter(effect ->
                        effect.timeline().column().equals(all.get(0).timeline().column()))
                .toList();
    }

    public Timeline timeline() {
        return series.get(0).timeline();
    }

    /** The ranking at a date, of the objects that had been compared by then. */
    public RankingDraws at(String date) {
        int[] present = present(date);
        if (present.length < 2) {
            throw new InputException("No comparison was made by " + Words.quote(date) + ". The first is in "
                    + timeline().label(timeline().first()) + ".");
        }
        float[][] draws = draws(date, present, forecaster.fit().states().size());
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

    /** For each of some periods, the worths of those of the named objects that had been compared by then. */
    public List<Map<String, Estimate>> of(List<String> names, long[] periods) {
        int count = (int) Math.min(
                forecaster.fit().states().size(), Math.max(50, MAX_VALUES / 4 / periods.length / objects.size()));
        return forecaster.workers().during("trajectories").map(periods.length, t -> {
            int[] present = present(timeline().label(periods[t]));
            float[][] draws = draws(timeline().label(periods[t]), present, count);
            return IntStream.range(0, present.length)
                    .filter(k -> names.contains(objects.get(present[k])))
                    .boxed()
                    .collect(Collectors.toMap(
                            k -> objects.get(present[k]), k -> forecaster.summarise(Double.NaN, column(draws, k))));
        });
    }

    private int[] present(String date) {
        long period = timeline().number(date);
        return IntStream.range(0, objects.size())
                .filter(i -> series.get(0).debut(i) <= period)
                .toArray();
    }

    private float[][] draws(String date, int[] present, int count) {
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
                    for (TimeSeries effect : series) {
                        long period = effect.timeline().number(date);
                        for (int k = 0; k < present.length; k++) {
                            double[] moments = effect.at(state, present[k], period);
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
