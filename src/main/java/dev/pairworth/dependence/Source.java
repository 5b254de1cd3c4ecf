package dev.pairworth.dependence;

import dev.pairworth.data.Partition;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Scope;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Dependence;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One way in which a column, or the judges or the order, may tie comparisons together. */
public record Source(String name, Dependence.Kind kind) {
    public static final Source TASTES = new Source(Partition.JUDGE, Dependence.Kind.TASTES);
    public static final Source THRESHOLDS = new Source(Partition.JUDGE, Dependence.Kind.THRESHOLDS);
    public static final Source ORDER = new Source("order", Dependence.Kind.ORDER);

    /** The sources that a model allows for. */
    public static Set<Source> in(Model model) {
        Set<Source> sources = new LinkedHashSet<>();
        for (Node node : model.nodes().values()) {
            if (model.threshold().contains(node.name()) && node.needsJudges()) {
                sources.add(THRESHOLDS);
            } else if (node.has(Trait.CHANGES_IN_TIME)) {
                sources.add(new Source(node.covariates().get(0), Dependence.Kind.TIME));
            } else if (model.addsToLead(node)) {
                of(node).ifPresent(sources::add);
            }
        }
        if (Double.isFinite(model.halfLife())) {
            sources.add(new Source(Model.DATE, Dependence.Kind.TIME));
        }
        if (model.hasOrder()) {
            sources.add(ORDER);
        }
        return sources;
    }

    public boolean isCluster() {
        return kind.isCluster();
    }

    private static Optional<Source> of(Node node) {
        Scope scope = node.scope();
        // Without a cluster of its own, a joint likelihood is that of one judge's answers.
        List<String> clusters =
                scope.clusters().isEmpty() && node.has(Trait.JOINT) ? List.of(Partition.JUDGE) : scope.clusters();
        if (scope.per() == Scope.Per.NOTHING || clusters.size() != 1 || scope.times() != null) {
            return Optional.empty();
        }
        Dependence.Kind kind = switch (scope.per()) {
            case PAIR -> Dependence.Kind.PAIR;
            case OBJECT -> Dependence.Kind.OBJECT;
            default -> Dependence.Kind.FIRST;
        };
        if (node.has(Trait.NAMES_COLUMNS)) {
            return Optional.of(new Source(clusters.get(0), kind));
        }
        String column = Covariate.parse(clusters.get(0)).get(0).column();
        return Optional.of(
                column.equals(Partition.JUDGE) && kind == Dependence.Kind.OBJECT ? TASTES : new Source(column, kind));
    }
}
