package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.math.Variates;
import dev.pairworth.store.StateLayout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model bound to data. The samplers, the simulator and the estimators all work from this and nothing else.
 *
 * @param blocks every unknown, each after those that it depends on, and the judges' own effects last
 * @param likelihood that of a pair, which rankings and choices need for predictions only
 * @param orders present if the data have observations of more than two alternatives
 */
public record Design(
        Comparisons data,
        Rows rows,
        Likelihood likelihood,
        Optional<Orders> orders,
        List<Block> blocks,
        List<Curve> curves,
        StateLayout layout,
        ModelFrame frame) {
    public int stateSize() {
        return layout.size();
    }

    /** Binds this design's blocks to other comparisons with the same objects and columns. */
    Design rebind(Comparisons others) {
        return frame.bind(others);
    }

    /** A copy with other blocks, over the same data and layout of the state. */
    public Design withBlocks(List<Block> others) {
        return new Design(data, rows, likelihood, orders, others, curves, layout, frame);
    }

    /** The design of some of its rows, which keeps the levels and ranges of all. */
    public Design select(int[] dataRows) {
        return of(data.select(dataRows));
    }

    /** The design without one of the comparisons that a row counts, or without its share of one. */
    public Design withoutOneOf(int dataRow) {
        IntToDoubleFunction left = r -> data.count(r) - (r == dataRow ? 1 : 0);
        return of(data.select(
                IntStream.range(0, data.size())
                        .filter(r -> r != dataRow || left.applyAsDouble(r) > 0)
                        .toArray(),
                left));
    }

    private Design of(Comparisons some) {
        return frame.bind(some, frame.ageing(some));
    }

    /** What binding the model decided that the user should know. */
    public List<Message> notices() {
        return frame.notices();
    }

    public boolean hasJudgeEffects() {
        return effects().stream().anyMatch(Effect::perJudge);
    }

    /** The distinct pairs, or else rankings and choices. */
    public Responses responses() {
        return orders.isPresent() ? orders.get() : new Pairs(rows, likelihood);
    }

    /** The block that gives the data their distribution, or else the independent responses. */
    public ObservationModel observationModel() {
        return blocks.stream()
                .filter(ObservationModel.class::isInstance)
                .map(ObservationModel.class::cast)
                .findFirst()
                .orElseGet(this::responses);
    }

    public Optional<LatentClasses> classes() {
        return blocks(LatentClasses.class).stream().findFirst();
    }

    /** Present if the rows of a unit are not independent given the state. */
    public Optional<Joint> joint() {
        return blocks(Joint.class).stream().findFirst();
    }

    public boolean variesInTime() {
        return !blocks(TimeSeries.class).isEmpty();
    }

    public List<TasteCovariance> tastes(TasteCovariance.Structure structure) {
        return effects().stream()
                .flatMap(effect -> effect.tastes().stream())
                .filter(tastes -> tastes.structure() == structure)
                .toList();
    }

    /** Whether a new judge's latent values are jointly normal. */
    public boolean isLatentNormal() {
        return isProbit()
                && classes().isEmpty()
                && effects().stream().noneMatch(effect -> effect.perJudge() && effect.channel() != Channel.MEAN);
    }

    public boolean isProbit() {
        return likelihood.isProbit();
    }

    /** Whether every effect adds to the lead, so that thresholds and errors are the same throughout. */
    public boolean hasOnlyMean() {
        return effects().stream().allMatch(effect -> effect.channel() == Channel.MEAN);
    }

    /** The reported values that are functions of several unknowns, by name. */
    public Map<String, ToDoubleFunction<double[]>> derived() {
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        blocks.forEach(block -> derived.putAll(block.derived()));
        curves.forEach(curve -> curve.values().forEach((x, value) -> derived.put(curve.parameter(x), value)));
        return derived;
    }

    public List<Effect> effects() {
        return blocks(Effect.class);
    }

    public <T extends Block> List<T> blocks(Class<T> kind) {
        return blocks.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Sets the first side's lead in each row. */
    public void predict(double[] state, double[] eta) {
        Arrays.fill(eta, 0);
        for (int b = 0; b < blocks.size(); b++) {
            if (blocks.get(b) instanceof Effect effect && effect.channel() == Channel.MEAN) {
                effect.addTo(eta, state);
            }
        }
    }

    /** The sum of {@link Block#rescaledLogPrior} over all blocks. */
    public DoubleUnaryOperator rescaledLogPrior(double[] state) {
        DoubleUnaryOperator[] parts = new DoubleUnaryOperator[blocks.size()];
        Arrays.setAll(parts, b -> blocks.get(b).rescaledLogPrior(state));
        return t -> {
            double sum = 0;
            for (DoubleUnaryOperator part : parts) {
                sum += part.applyAsDouble(t);
            }
            return sum;
        };
    }

    /** Multiplies the latent scale, and everything measured on it, by the factor. */
    public void rescale(double[] state, double factor) {
        blocks.forEach(block -> block.rescale(state, factor));
    }

    /** A state drawn from the prior. */
    public double[] drawPrior(Variates random) {
        double[] state = new double[stateSize()];
        blocks.forEach(block -> block.draw(state, random));
        return state;
    }
}
