package dev.pairworth.node.tastes;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Each judge's taste for each object. */
public final class TasteKind extends NodeKind<Node.JudgeEffect> {
    public TasteKind() {
        super(Node.JudgeEffect.class, "over mean covariance scale factors unique sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.isOver("judge", "object");
    }

    /** The keys depend on the covariance, so its reader checks them. */
    @Override
    public void checkKeys(Declaration node) {}

    @Override
    public Node.JudgeEffect read(Declaration node) {
        return new Node.JudgeEffect(node.name(), node.mean(), new CovarianceReader(node, "over mean ").read());
    }

    /** Tastes come last, since their coordinates follow the worths. */
    @Override
    public SettledNode settle(Node.JudgeEffect node, Binder binder) {
        binder.requireJudges(node.name());
        return keys -> allocation -> allocation.later(
                () -> new TasteBinder(binder.frame().model(), allocation.sides(), allocation, node.name())
                        .bind(node.covariance()));
    }

    @Override
    public List<Sketch> charts(Forecaster fitted) {
        return fitted.design().blocks(FactorEffect.class).stream()
                .map(effect -> map(fitted.fit(), effect))
                .toList();
    }

    private static Sketch map(Fit fit, FactorEffect effect) {
        Map<String, Double> estimates =
                fit.parameters().stream().collect(Collectors.toMap(Parameter::name, Parameter::estimate, (a, b) -> a));
        List<Standing> ranking = fit.ranking();
        IntFunction<double[]> axis = k -> ranking.stream()
                .mapToDouble(standing -> estimates.getOrDefault(
                        FactorEffect.loading(effect.name(), standing.object(), k),
                        standing.worth().estimate()))
                .toArray();
        return new Sketch.PreferenceMap(effect.factors(), ranking, axis.apply(0), axis.apply(1));
    }
}
