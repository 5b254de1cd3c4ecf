package dev.pairworth.model;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Internal;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph of Gaussian nodes under a likelihood. It holds no data, so one model serves many data sets. Two models are
 * equal if their graphs are, wherever they were written down.
 */
public final class Model {
    /** The column by which comparisons age. */
    public static final String DATE = "date";

    /** The column of the objects' table that is 1 for those who joined later. */
    @Internal
    public static final String NEWCOMER = "newcomer";

    private record Graph(
            Link link,
            Family family,
            double halfLife,
            Map<String, Node> nodes,
            List<String> predictor,
            List<String> threshold,
            List<String> noise) {}

    private final Graph graph;
    private final Origin origin;

    private Model(Builder builder) {
        Link usual = builder.family instanceof Family.Adjacent || builder.family instanceof Family.BestWorst
                ? Link.LOGIT
                : Link.PROBIT;
        graph = new Graph(
                Objects.requireNonNullElse(builder.link, usual),
                builder.family,
                builder.halfLife,
                Collections.unmodifiableMap(new LinkedHashMap<>(builder.nodes)),
                builder.predictor,
                builder.threshold,
                builder.noise);
        origin = builder.origin;
        if (!(graph.family instanceof Family.Cumulative) && graph.link != usual) {
            throw origin.error(
                    "likelihood",
                    "only the cumulative family has a choice of link. Leave the link out"
                            + (usual == Link.PROBIT ? ", and give 'df' for heavy tails." : "."));
        }
    }

    /** Starts a model without nodes. */
    public static Builder builder() {
        return new Builder();
    }

    /** The distribution of a comparison's error. */
    public Link link() {
        return graph.link;
    }

    /** How a comparison's lead becomes its outcome. */
    public Family family() {
        return graph.family;
    }

    /** The age in days at which a comparison counts half; infinite if all count alike. */
    public double halfLife() {
        return graph.halfLife;
    }

    /** The nodes by their names, in the order in which they were declared. */
    public Map<String, Node> nodes() {
        return graph.nodes;
    }

    /**
     * The node of this name.
     *
     * @throws InputException if there is none
     */
    public Node node(String name) {
        Node node = graph.nodes.get(name);
        if (node == null) {
            throw new InputException(
                    "There is no node " + Words.quote(name) + ". " + Spelling.suggest(name, graph.nodes.keySet()));
        }
        return node;
    }

    /** The nodes whose sum, for the first side less the second, drives a comparison. */
    public List<String> predictor() {
        return graph.predictor;
    }

    /** The nodes whose sum, over both sides, is the logarithm of a factor on the thresholds. */
    public List<String> threshold() {
        return graph.threshold;
    }

    /** The nodes whose sum, over both sides, is the logarithm of a factor on the error. */
    public List<String> noise() {
        return graph.noise;
    }

    @Internal
    public Origin origin() {
        return origin;
    }

    /** The columns that the nodes read. */
    public Set<String> covariates() {
        return graph.nodes.values().stream()
                .flatMap(Covariate::products)
                .flatMap(List::stream)
                .flatMap(factor -> factor.columns())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Tells whether the nodes read a column, under its own name or as one side's value of a covariate. */
    @Internal
    public Predicate<String> readsColumn() {
        Set<String> keys = covariates().stream().map(Texts::key).collect(Collectors.toSet());
        return column -> keys.contains(Texts.key(column))
                || keys.contains(Texts.key(column.replaceFirst("^(first|second)_", "")));
    }

    /** The covariates of objects that the worths and the predictions hold equal. */
    @Internal
    public List<String> held() {
        return graph.nodes.values().stream()
                .flatMap(node -> held(node).stream())
                .toList();
    }

    @Internal
    public static List<String> held(Node node) {
        return node.covariates().stream()
                .flatMap(covariate -> Covariate.held(covariate).stream())
                .toList();
    }

    /** Whether a node has the built-in covariate "order", and not merely a table's column of that name. */
    @Internal
    public boolean hasOrder() {
        return graph.nodes.values().stream().anyMatch(Model::hasOrder);
    }

    @Internal
    public static boolean hasOrder(Node node) {
        return !node.has(Trait.NAMES_COLUMNS)
                && Covariate.products(node)
                        .flatMap(List::stream)
                        .anyMatch(factor -> factor.column().equals("order")
                                && (factor.table() == null || "comparisons".equals(factor.table())));
    }

    /** All columns that a fit needs besides the sides, the outcome and the judge. */
    public Set<String> columns() {
        Set<String> columns = covariates();
        graph.family.marginColumn().ifPresent(columns::add);
        if (Double.isFinite(graph.halfLife)) {
            columns.add(DATE);
        }
        return columns;
    }

    /** A model file that reads back as this model. */
    public String toYaml() {
        return "format: 1\nlikelihood: {" + graph.family.yaml()
                + (graph.family instanceof Family.Cumulative ? ", link: " + Words.keyword(graph.link) : "")
                + (Double.isFinite(graph.halfLife) ? ", half-life: " + Words.exact(graph.halfLife) + " days" : "")
                + "}\nnodes:\n"
                + graph.nodes.values().stream()
                        .map(node -> "  " + node.name() + ": " + node.yaml() + "\n")
                        .collect(Collectors.joining())
                + Spelled.line("predictor", graph.predictor) + Spelled.line("threshold", graph.threshold)
                + Spelled.line("noise", graph.noise);
    }

    /** A builder that starts from this model. */
    public Builder toBuilder() {
        Builder builder = builder()
                .link(graph.link)
                .family(graph.family)
                .halfLife(graph.halfLife)
                .origin(origin);
        graph.nodes.values().forEach(builder::node);
        builder.predictor = graph.predictor;
        builder.threshold = graph.threshold;
        builder.noise = graph.noise;
        return builder;
    }

    /** This model with another link. */
    public Model withLink(Link other) {
        return toBuilder().link(other).build();
    }

    /** This model with a node added to its predictor, or put in the place of the one of that name. */
    @Internal
    public Model with(Node node) {
        return with(List.of(node));
    }

    /** This model with several nodes added or put in place, and without the sds that are then unused. */
    @Internal
    public Model with(List<Node> more) {
        Builder builder = toBuilder();
        for (Node node : more) {
            if (builder.nodes.put(node.name(), node) == null) {
                builder.predictor = Stream.concat(builder.predictor.stream(), Stream.of(node.name()))
                        .toList();
            }
        }
        return builder.withoutUnusedSds().build();
    }

    /** This model without some nodes of its sums, and without the sds that only they used. */
    @Internal
    public Model without(Predicate<Node> unwanted) {
        Builder builder = toBuilder();
        UnaryOperator<List<String>> prune = names -> {
            names.stream().filter(name -> unwanted.test(node(name))).forEach(builder.nodes::remove);
            return names.stream().filter(builder.nodes::containsKey).toList();
        };
        builder.predictor = prune.apply(graph.predictor);
        builder.threshold = prune.apply(graph.threshold);
        builder.noise = prune.apply(graph.noise);
        return builder.withoutUnusedSds().build();
    }

    /** The nodes of one kind. */
    @Internal
    public <N extends Node> List<N> nodes(Class<N> kind) {
        return graph.nodes.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** The nodes that have a trait. */
    @Internal
    public List<Node> nodes(Trait trait) {
        return graph.nodes.values().stream().filter(node -> node.has(trait)).toList();
    }

    /** Whether any of its nodes has a trait. */
    @Internal
    public boolean has(Trait trait) {
        return !nodes(trait).isEmpty();
    }

    /** The nodes that rank within the categories of a column, however that is spelled. */
    @Internal
    public List<Node> nodesBy(String column) {
        return nodes(Trait.RANKS_CATEGORIES).stream()
                .filter(node -> Texts.key(node.covariates().get(0)).equals(Texts.key(column)))
                .toList();
    }

    /** Whether a node is listed under neither the threshold nor the noise. */
    @Internal
    public boolean addsToLead(Node node) {
        return !graph.threshold.contains(node.name()) && !graph.noise.contains(node.name());
    }

    /** Whether a further node may be called so. */
    @Internal
    public boolean isFreeName(String name) {
        return GraphCheck.isPlainName(name) && !graph.nodes.containsKey(name);
    }

    /** This model with another number of latent classes. */
    public Model withClasses(int count) {
        if (graph.nodes.values().stream().noneMatch(Node.Classes.class::isInstance)) {
            throw InputException.of(
                    "--classes needs a model with latent classes, and " + origin.source() + " has none. Use ",
                    Flag.MODEL.set("classes"),
                    ", or add a node such as 'class: {classes: 2}'.");
        }
        Builder builder = toBuilder();
        builder.nodes.replaceAll((name, node) -> node instanceof Node.Classes old
                ? new Node.Classes(name, count, old.sd(), old.thresholds(), old.membership())
                : node);
        return builder.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model that && graph.equals(that.graph);
    }

    @Override
    public int hashCode() {
        return graph.hashCode();
    }

    @Override
    public String toString() {
        return toYaml();
    }

    /** Declares a graph. Nodes may come in any order; {@link #build} checks that they fit together. */
    public static final class Builder {
        private final Map<String, Node> nodes = new LinkedHashMap<>();
        private @Nullable Link link;
        private Family family = new Family.Cumulative(Prior.halfNormal(1));
        private double halfLife = Double.POSITIVE_INFINITY;
        private List<String> predictor = List.of();
        private List<String> threshold = List.of();
        private List<String> noise = List.of();
        private Origin origin = new Origin("your graph", Map.of());

        private Builder() {}

        private Builder withoutUnusedSds() {
            Set<String> named = nodes.values().stream()
                    .flatMap(node -> node.parents().values().stream())
                    .collect(Collectors.toSet());
            nodes.values().removeIf(node -> node instanceof Node.Scale && !named.contains(node.name()));
            return this;
        }

        /** Sets the distribution of a comparison's error. */
        public Builder link(Link value) {
            link = value;
            return this;
        }

        /** Sets how a comparison's lead becomes its outcome. */
        public Builder family(Family value) {
            family = value;
            return this;
        }

        /** Halves a comparison's weight for every so many days that it lies before the latest. */
        public Builder halfLife(double days) {
            if (!(days > 0)) {
                throw new InputException("A half-life must be above zero, not " + Words.exact(days) + ".");
            }
            halfLife = days;
            return this;
        }

        /**
         * Adds a node.
         *
         * @throws InputException if another has its name
         */
        public Builder node(Node node) {
            if (nodes.putIfAbsent(node.name(), node) != null) {
                throw origin.error(
                        node.name(), "there are two nodes called " + Words.quote(node.name()) + ". Rename one.");
            }
            return this;
        }

        /** Names the nodes whose sum is a comparison's lead. */
        public Builder predictor(String... names) {
            predictor = List.of(names);
            return this;
        }

        /** Names the nodes that scale the thresholds between grades. */
        public Builder threshold(String... names) {
            threshold = List.of(names);
            return this;
        }

        /** Names the nodes that scale the error. */
        public Builder noise(String... names) {
            noise = List.of(names);
            return this;
        }

        @Internal
        public Builder origin(Origin value) {
            origin = value;
            return this;
        }

        /**
         * Checks the graph, and returns the model.
         *
         * @throws InputException if a node is missing, unused, or stands where it cannot
         */
        public Model build() {
            Model model = new Model(this);
            new GraphCheck(model).run();
            return model;
        }
    }
}
