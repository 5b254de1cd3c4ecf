package dev.pairworth.node.independent;

import dev.pairworth.design.Curve;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A curve in a numeric covariate. */
public final class SmoothKind extends NodeKind<Node.Smooth> {
    public SmoothKind() {
        super(Node.Smooth.class, "smooth times knots sd");
    }

    @Override
    public Node.Smooth read(Declaration node) {
        String covariate = node.require("smooth", "").text();
        String times = node.text("times").orElse(null);
        int knots = node.whole("knots", Node.Smooth.DEFAULT_KNOTS);
        Sd sd = node.sd(Prior.halfNormal(1));
        return node.build(() -> new Node.Smooth(node.name(), covariate, times, knots, sd));
    }

    @Override
    public SettledNode settle(Node.Smooth node, Binder binder) {
        return RegressionBinder.settle(node, binder);
    }

    @Override
    public List<Sketch> charts(Forecaster fitted) {
        return fitted.design().curves().stream()
                .map(curve -> chart(fitted.fit(), curve))
                .toList();
    }

    private static Sketch chart(Fit fit, Curve curve) {
        NavigableMap<Double, Estimate> line = new TreeMap<>();
        curve.values()
                .keySet()
                .forEach(x -> line.put(x, fit.parameter(curve.parameter(x)).interval()));
        return new Sketch.Lines(
                "The effect of " + curve.covariate() + ", from its average over the range, with 95% intervals.",
                curve.covariate(),
                "Effect",
                Map.of(curve.name(), line));
    }
}
