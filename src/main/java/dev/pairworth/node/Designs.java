package dev.pairworth.node;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Categories;
import dev.pairworth.model.Cycles;
import dev.pairworth.model.IdealPoints;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.model.Model;
import dev.pairworth.model.Nesting;
import dev.pairworth.model.Node;
import dev.pairworth.model.Overdispersion;
import dev.pairworth.model.Patterns;
import dev.pairworth.model.Reliability;
import dev.pairworth.node.aspects.AspectEffect;
import dev.pairworth.node.categories.CategoryBinder;
import dev.pairworth.node.classes.ClassBinder;
import dev.pairworth.node.cycles.CycleBinder;
import dev.pairworth.node.ideal.IdealPointBinder;
import dev.pairworth.node.independent.GroupBinder;
import dev.pairworth.node.independent.KnownCovariance;
import dev.pairworth.node.independent.NestBinder;
import dev.pairworth.node.independent.RegressionBinder;
import dev.pairworth.node.missing.SelectionBinder;
import dev.pairworth.node.overdispersion.OverdispersionBinder;
import dev.pairworth.node.patterns.PatternBinder;
import dev.pairworth.node.reliability.ReliabilityEffect;
import dev.pairworth.node.series.SeriesBinder;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.node.tastes.TasteBinder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** Binds a model to comparisons. This is the one table of the kinds of node. */
public final class Designs {
    private static final Map<Class<?>, BiFunction<Node, Binder, SettledNode>> KINDS = Map.ofEntries(
            kind(Node.Scale.class, (node, binder) -> SettledNode.NONE),
            kind(Node.CovarianceMatrix.class, (node, binder) -> SettledNode.NONE),
            kind(Node.Coefficients.class, RegressionBinder::settle),
            kind(Node.Smooth.class, RegressionBinder::settle),
            kind(Node.ObjectEffect.class, GroupBinder::settle),
            kind(Node.GroupEffect.class, GroupBinder::settle),
            kind(Node.RelatedEffect.class, KnownCovariance::settle),
            kind(Node.JudgeEffect.class, TasteBinder::settle),
            kind(Node.TimeEffect.class, SeriesBinder::settle),
            kind(Node.Classes.class, ClassBinder::settle),
            kind(Node.Aspects.class, AspectEffect::settle),
            kind(Categories.class, CategoryBinder::settle),
            kind(Reliability.class, ReliabilityEffect::settle),
            kind(Nesting.class, NestBinder::settle),
            kind(Patterns.class, PatternBinder::settle),
            kind(Overdispersion.class, OverdispersionBinder::settle),
            kind(IdealPoints.class, IdealPointBinder::settle),
            kind(Cycles.class, CycleBinder::settle),
            kind(MissingAnswers.class, SelectionBinder::settle),
            kind(Node.Similarity.class, SimilarityEffect::settle));

    private Designs() {}

    public static Design of(Model model, Comparisons data) {
        return Binder.design(
                model,
                data,
                (node, binder) -> Objects.requireNonNull(
                                KINDS.get(node.getClass()), "A kind of node is not in the table.")
                        .apply(node, binder));
    }

    /** Why a column cannot hold categories, if it cannot. */
    public static Optional<Message> obstacleToCategories(Partition column) {
        return CategoryBinder.obstacle(column);
    }

    private static <N extends Node> Map.Entry<Class<?>, BiFunction<Node, Binder, SettledNode>> kind(
            Class<N> type, BiFunction<N, Binder, SettledNode> settle) {
        return Map.entry(type, (node, binder) -> settle.apply(type.cast(node), binder));
    }
}
