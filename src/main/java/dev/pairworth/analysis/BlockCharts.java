package dev.pairworth.analysis;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Curve;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Handlers;
import dev.pairworth.design.TimeSeries;
import dev.pairworth.design.Timeline;
import dev.pairworth.model.Node;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.ideal.JudgePoints;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.predict.History;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gathers what the blocks of a fitted design have to show in a report. */
record BlockCharts(Forecaster forecaster) {
    private static final int TRAJECTORIES = 5;
    private static final int PERIODS = 80;

    /** A kind of block that is not here has no chart, and its parameters are still in the report's tables. */
    List<Sketch> all() {
        Design design = forecaster.design();
        return new Handlers<List<Sketch>>()
                .all(
                        TimeSeries.class,
                        (charts, series) -> series.stream().limit(1).forEach(any -> charts.add(trajectories())))
                .each(FactorEffect.class, (charts, effect) -> charts.add(map(effect)))
                .each(
                        JudgePoints.class,
                        (charts, effect) -> charts.add(
                                IdealMapChart.of(forecaster.fit(), effect.objects(), effect.centre(), effect.judges())))
                .all(Effect.class, (charts, any) -> design.curves().forEach(curve -> charts.add(curve(curve))))
                .each(IndependentEffect.class, this::addValues)
                .apply(new ArrayList<>(), design);
    }

    private void addValues(List<Sketch> charts, IndependentEffect effect) {
        if ((effect.levels() instanceof EffectLevels.Groups || effect.channel() != Channel.MEAN)
                && forecaster.fit().setup().model().nodes().containsKey(effect.name())) {
            charts.add(values(effect));
        }
    }

    private Sketch trajectories() {
        History history = new History(forecaster);
        Timeline timeline = history.timeline();
        long[] periods = LongStream.rangeClosed(0, PERIODS)
                .map(k -> timeline.first() + k * (timeline.last() - timeline.first()) / PERIODS)
                .distinct()
                .toArray();
        List<String> leaders = forecaster.fit().board().ranking().stream()
                .limit(TRAJECTORIES)
                .map(Standing::object)
                .toList();
        List<Map<String, Estimate>> worths = history.of(leaders, periods);
        Map<String, NavigableMap<Double, Estimate>> lines = new LinkedHashMap<>();
        for (String leader : leaders) {
            NavigableMap<Double, Estimate> line = new TreeMap<>();
            IntStream.range(0, periods.length)
                    .forEach(t -> Optional.ofNullable(worths.get(t).get(leader))
                            .ifPresent(worth -> line.put(timeline.position(periods[t]), worth)));
            lines.put(leader, line);
        }
        return new Sketch.Lines(
                "The leaders' worths through time, among the objects that had appeared by then, with 95% intervals. The ranking above is for "
                        + timeline.label(timeline.last()) + ".",
                timeline.period() == null ? timeline.column() : "Year",
                "Worth",
                lines);
    }

    private Sketch map(FactorEffect effect) {
        Map<String, Double> estimates = estimates();
        List<Standing> ranking = forecaster.fit().ranking();
        IntFunction<double[]> axis = k -> ranking.stream()
                .mapToDouble(standing -> estimates.getOrDefault(
                        FactorEffect.loading(effect.name(), standing.object(), k),
                        standing.worth().estimate()))
                .toArray();
        return new Sketch.PreferenceMap(effect.factors(), ranking, axis.apply(0), axis.apply(1));
    }

    private Sketch curve(Curve curve) {
        NavigableMap<Double, Estimate> line = new TreeMap<>();
        curve.values()
                .keySet()
                .forEach(x -> line.put(
                        x, forecaster.fit().parameter(curve.parameter(x)).interval()));
        return new Sketch.Lines(
                "The effect of " + curve.covariate() + ", from its average over the range, with 95% intervals.",
                curve.covariate(),
                "Effect",
                Map.of(curve.name(), line));
    }

    private Sketch values(IndependentEffect effect) {
        double sd = effect.sds().at(forecaster.fit().states().centre(), 0);
        Node node = forecaster.fit().setup().model().node(effect.name());
        String summary = node instanceof Node.ObjectEffect
                ? "an effect for each object"
                : node.summary().orElse("");
        String role = switch (effect.channel()) {
            case MEAN -> " adds to a side's lead";
            case THRESHOLD -> " adds to the logarithm of the thresholds, so higher values mean more ties";
            case GRADES -> " adds to the logarithm of the steps between the thresholds";
            case NOISE -> " adds to the logarithm of the error, so higher values mean more upsets";
        };
        Set<String> names = effect.reported().keySet();
        return new Sketch.Values(
                Words.quote(effect.name()) + " (" + summary + ")" + role + "."
                        + (effect.sds().estimated()
                                ? " Its sd is " + Words.decimal(sd, 2)
                                        + (effect.channel() == Channel.MEAN
                                                ? "."
                                                : ", a factor of " + Words.decimal(Math.exp(sd), 2) + ".")
                                : ""),
                forecaster.fit().parameters().stream()
                        .filter(parameter -> names.contains(parameter.name()))
                        .toList());
    }

    private Map<String, Double> estimates() {
        return forecaster.fit().parameters().stream()
                .collect(Collectors.toMap(Parameter::name, Parameter::estimate, (a, b) -> a));
    }
}
