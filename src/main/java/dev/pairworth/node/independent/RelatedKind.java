package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** A value for each object, with a known covariance. */
public final class RelatedKind extends NodeKind<Node.RelatedEffect> {
    public RelatedKind() {
        super(Node.RelatedEffect.class, "over covariance prefix sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.text("covariance").filter("known"::equalsIgnoreCase).isPresent();
    }

    @Override
    public Node.RelatedEffect read(Declaration node) {
        return new Node.RelatedEffect(
                node.name(),
                node.text("prefix").orElse(""),
                node.require("sd", "half-normal(1)").sd());
    }

    @Override
    public SettledNode settle(Node.RelatedEffect node, Binder binder) {
        return KnownCovariance.settle(node, binder);
    }
}
