package dev.pairworth.model;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A graph of Gaussian nodes under a cumulative-link likelihood. It holds no data, so one model serves many data sets.
 * Two models are equal if their graphs are, wherever they were written down.
 */
public final class Model {
    private final Link link;
    private final Prior thresholds;
    private final Map<String, Node> nodes;
    private final List<String> predictor;
    private final Origin origin;

    private Model(Builder builder) {
        link = builder.link;
        thresholds = builder.thresholds;
        nodes = Collections.unmodifiableMap(new LinkedHashMap<>(builder.nodes));
        predictor = List.copyOf(builder.predictor);
        origin = builder.origin;
    }

    public static Builder builder() {
        return new Builder();
    }

    public Link link() {
        return link;
    }

    /** The prior of each threshold; several thresholds are such draws, put in order. */
    public Prior thresholds() {
        return thresholds;
    }

    public Map<String, Node> nodes() {
        return nodes;
    }

    public Node node(String name) {
        Node node = nodes.get(name);
        if (node == null) {
            throw new InputException(
                    "There is no node " + Words.quote(name) + ". " + Spelling.suggest(name, nodes.keySet()));
        }
        return node;
    }

    /** The nodes whose sum, for the first side less the second, drives a comparison. */
    public List<String> predictor() {
        return predictor;
    }

    public Origin origin() {
        return origin;
    }

    /** The columns that the model's covariates name. */
    public Set<String> columns() {
        Set<String> columns = new LinkedHashSet<>();
        for (Node node : nodes.values()) {
            if (node instanceof Node.Coefficients coefficients) {
                coefficients.covariates().forEach(term -> Factor.parse(term).forEach(f -> columns.add(f.column())));
            }
        }
        return columns;
    }

    /** A model file that reads back as this model. */
    public String toYaml() {
        return "format: 1\nlikelihood: {family: cumulative, link: " + Words.keyword(link) + ", thresholds: "
                + thresholds + "}\nnodes:\n"
                + nodes.values().stream()
                        .map(node -> "  " + node.name() + ": " + node.yaml() + "\n")
                        .collect(Collectors.joining())
                + "predictor: " + Spelled.list(predictor) + "\n";
    }

    public Model withLink(Link other) {
        Builder builder = builder().link(other).thresholds(thresholds).origin(origin);
        nodes.values().forEach(builder::node);
        return builder.predictor(predictor.toArray(String[]::new)).build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model that
                && link == that.link
                && thresholds.equals(that.thresholds)
                && nodes.equals(that.nodes)
                && predictor.equals(that.predictor);
    }

    @Override
    public int hashCode() {
        return Objects.hash(link, thresholds, nodes, predictor);
    }

    @Override
    public String toString() {
        return origin.source() + ": " + Words.keyword(link) + " of " + predictor + " with " + nodes.values();
    }

    /** Declares a graph. Nodes may come in any order; {@link #build} checks that they fit together. */
    public static final class Builder {
        private final Map<String, Node> nodes = new LinkedHashMap<>();
        private Link link = Link.PROBIT;
        private Prior thresholds = Prior.halfNormal(1);
        private List<String> predictor = List.of();
        private Origin origin = new Origin("the model", Map.of());

        private Builder() {}

        public Builder link(Link value) {
            link = value;
            return this;
        }

        public Builder thresholds(Prior prior) {
            thresholds = prior;
            return this;
        }

        public Builder node(Node node) {
            if (nodes.putIfAbsent(node.name(), node) != null) {
                throw origin.error(
                        node.name(), "there are two nodes called " + Words.quote(node.name()) + ". Rename one.");
            }
            return this;
        }

        public Builder predictor(String... names) {
            predictor = List.of(names);
            return this;
        }

        public Builder origin(Origin value) {
            origin = value;
            return this;
        }

        public Model build() {
            Model model = new Model(this);
            new GraphCheck(model).run();
            return model;
        }
    }
}
