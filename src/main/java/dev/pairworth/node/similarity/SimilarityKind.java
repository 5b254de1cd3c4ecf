package dev.pairworth.node.similarity;

import dev.pairworth.design.Channel;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.covariate.Regressor;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import java.util.Arrays;
import java.util.List;

/** An error that is smaller between objects that are alike. */
public final class SimilarityKind extends NodeKind<Node.Similarity> {
    public SimilarityKind() {
        super(Node.Similarity.class, "similarity");
    }

    @Override
    public Node.Similarity read(Declaration node) {
        return new Node.Similarity(node.name(), node.require("similarity", "").text());
    }

    @Override
    public SettledNode settle(Node.Similarity node, Binder binder) {
        String name = node.name();
        Terms terms = binder.terms(node, Channel.NOISE);
        return keys -> {
            List<Regressor> column = keys.separateByRegressors(name, terms);
            return allocation -> {
                double[] similarity = column.size() == 1
                        ? allocation.sides().rows().values(column.get(0).in(Channel.NOISE))
                        : new double[] {-1};
                if (Arrays.stream(similarity).anyMatch(value -> value < 0 || value > 1)) {
                    throw binder.error(name, "a similarity is one column of numbers from 0 to 1. Rescale it.");
                }
                allocation.add(new SimilarityEffect(
                        name, allocation.allocate(name, "similarity", Allocation.PLAIN, List.of(name)), similarity));
            };
        };
    }
}
