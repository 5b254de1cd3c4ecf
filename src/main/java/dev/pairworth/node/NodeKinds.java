package dev.pairworth.node;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.node.aspects.AspectKind;
import dev.pairworth.node.categories.CategoryKind;
import dev.pairworth.node.classes.ClassKind;
import dev.pairworth.node.cycles.CycleKind;
import dev.pairworth.node.ideal.IdealPointKind;
import dev.pairworth.node.independent.CoefficientKind;
import dev.pairworth.node.independent.GroupKind;
import dev.pairworth.node.independent.NestKind;
import dev.pairworth.node.independent.ObjectKind;
import dev.pairworth.node.independent.RelatedKind;
import dev.pairworth.node.independent.ScaleKind;
import dev.pairworth.node.independent.SmoothKind;
import dev.pairworth.node.independent.ValueCharts;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.node.missing.SelectionKind;
import dev.pairworth.node.overdispersion.OverdispersionKind;
import dev.pairworth.node.patterns.PatternKind;
import dev.pairworth.node.reliability.ReliabilityKind;
import dev.pairworth.node.series.SeriesKind;
import dev.pairworth.node.similarity.SimilarityKind;
import dev.pairworth.node.tastes.CovarianceKind;
import dev.pairworth.node.tastes.TasteKind;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.text.Texts;
import dev.pairworth.yaml.Yaml;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The one list of the kinds of node. */
public final class NodeKinds {
    /** A declaration is of the first kind that recognises it. Those that only "over" marks therefore come last. */
    private static final List<NodeKind<?>> ALL = List.of(
            new ScaleKind(),
            new CategoryKind(),
            new ReliabilityKind(),
            new NestKind(),
            new PatternKind(),
            new OverdispersionKind(),
            new SelectionKind(),
            new CycleKind(),
            new IdealPointKind(),
            new ClassKind(),
            new AspectKind(),
            new CoefficientKind(),
            new SmoothKind(),
            new SimilarityKind(),
            new CovarianceKind(),
            new GroupKind(),
            new TasteKind(),
            new SeriesKind(),
            new RelatedKind(),
            new ObjectKind());

    /** The keys that an error offers first, since it has room for only a few. */
    private static final String COMMON_KEYS =
            "over group times covariates smooth knots similarity mean sd covariance scale factors unique prefix";

    private static final List<String> KEYS = Stream.concat(
                    Texts.words(COMMON_KEYS).stream(), ALL.stream().flatMap(kind -> kind.keys().stream()))
            .distinct()
            .toList();

    private NodeKinds() {}

    /** Reads one node of a model file, which declares nodes of the given names. */
    public static Node read(Yaml yaml, Set<String> declared) {
        Declaration node = new Declaration(yaml, declared);
        if (!yaml.isText()) {
            node.allow(KEYS);
        }
        NodeKind<?> kind =
                ALL.stream().filter(each -> each.recognises(node)).findFirst().orElseThrow();
        kind.checkKeys(node);
        return kind.read(node);
    }

    /** The tables of results that a fit of the model has. */
    public static List<NodeResult<?>> results(Model model) {
        return in(model).<NodeResult<?>>flatMap(kind -> kind.results().stream()).toList();
    }

    /** What the nodes of a fit have to show in a report. Their parameters are in its tables in any case. */
    public static List<Sketch> charts(Forecaster fitted) {
        return Stream.concat(
                        in(fitted.fit().setup().model()).flatMap(kind -> kind.charts(fitted).stream()),
                        ValueCharts.of(fitted))
                .toList();
    }

    private static Stream<NodeKind<?>> in(Model model) {
        return model.nodes().values().stream().<NodeKind<?>>map(NodeKinds::of).distinct();
    }

    static SettledNode settle(Node node, Binder binder) {
        return settle(of(node), node, binder);
    }

    private static <N extends Node> SettledNode settle(NodeKind<N> kind, Node node, Binder binder) {
        return kind.settle(kind.type().cast(node), binder);
    }

    private static NodeKind<?> of(Node node) {
        return ALL.stream()
                .filter(kind -> kind.type().isInstance(node))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(node.getClass() + " is not in the list of kinds."));
    }
}
