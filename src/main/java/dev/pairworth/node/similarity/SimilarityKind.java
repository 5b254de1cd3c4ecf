package dev.pairworth.node.similarity;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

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
        return SimilarityEffect.settle(node, binder);
    }
}
