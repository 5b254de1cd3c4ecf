package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Node;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.store.States;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Summarises the judges' reliabilities and position biases from a fit's states. */
public final class JudgeTable {
    private static final List<String> ORDER = List.of("order");

    private JudgeTable() {}

    /** The least reliable first; none if the model has no reliabilities. */
    public static List<JudgeReliability> of(Design design, States states) {
        Optional<JudgeReliabilities> effect =
                design.blocks(JudgeReliabilities.class).stream().findFirst();
        if (effect.isEmpty()) {
            return List.of();
        }
        Comparisons data = design.data();
        double[] counts = Partition.ofJudges(data).sums(data::count);
        Map<Object, Integer> biases = biases(design);
        double[] shared = sharedBias(design, states);
        SelfAgreement repeats = SelfAgreement.of(design);
        return IntStream.range(0, counts.length)
                .mapToObj(s -> {
                    Optional<Estimate> bias = Optional.ofNullable(
                                    biases.get(List.of(data.judges().get(s))))
                            .map(slot -> {
                                double[] draws = states.column(slot);
                                Vectors.addScaled(draws, 1, shared);
                                return Intervals.of(Vectors.mean(draws), draws);
                            });
                    double[] draws = states.column(effect.get().offset() + s);
                    return new JudgeReliability(
                            data.judges().get(s),
                            counts[s],
                            Intervals.of(Vectors.mean(draws), draws).map(departure -> 1 + departure),
                            bias,
                            repeats.matches()[s],
                            repeats.agreeing()[s] / repeats.matches()[s]);
                })
                .sorted(Comparator.comparingDouble(judge -> judge.reliability().value()))
                .toList();
    }

    /** The place of each judge's own effect of order, by its key. */
    private static Map<Object, Integer> biases(Design design) {
        Map<Object, Integer> slots = new HashMap<>();
        for (Effect effect : design.effects()) {
            Node node = design.frame().model().nodes().get(effect.name());
            if (effect.channel() == Channel.MEAN && node != null && node.scope().isJudgesSlopeOn("order")) {
                IntStream.range(0, effect.size())
                        .forEach(i -> slots.put(effect.key(i, design.data()), effect.offset() + i));
            }
        }
        return slots;
    }

    private static double[] sharedBias(Design design, States states) {
        double[] sum = new double[states.size()];
        for (Effect effect : design.effects()) {
            Node node = design.frame().model().nodes().get(effect.name());
            if (effect.regressors().isPresent() && node != null) {
                effect.reported().forEach((name, slot) -> {
                    if (node.covariates().equals(ORDER) || name.endsWith("[order]")) {
                        Vectors.addScaled(sum, 1, states.column(slot));
                    }
                });
            }
        }
        return sum;
    }
}
