package dev.pairworth.node.independent;

import dev.pairworth.design.Channel;
import dev.pairworth.model.Node;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.result.Fit;
import dev.pairworth.text.Words;
import java.util.Set;
import java.util.stream.Stream;

/** Shows the values of groups, and of effects on the thresholds or the noise, whichever kind of node added them. */
public final class ValueCharts {
    private ValueCharts() {}

    public static Stream<Sketch> of(Forecaster fitted) {
        return fitted.design().blocks(IndependentEffect.class).stream()
                .filter(effect -> effect.levels() instanceof EffectLevels.Groups || effect.channel() != Channel.MEAN)
                .filter(effect -> fitted.fit().setup().model().nodes().containsKey(effect.name()))
                .map(effect -> values(fitted.fit(), effect));
    }

    private static Sketch values(Fit fit, IndependentEffect effect) {
        double sd = effect.sds().at(fit.states().centre(), 0);
        Node node = fit.setup().model().node(effect.name());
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
                fit.parameters().stream()
                        .filter(parameter -> names.contains(parameter.name()))
                        .toList());
    }
}
