package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** A value for each object. */
public final class ObjectKind extends NodeKind<Node.ObjectEffect> {
    public ObjectKind() {
        super(Node.ObjectEffect.class, "over mean sd");
    }

    @Override
    public Node.ObjectEffect read(Declaration node) {
        return new Node.ObjectEffect(
                node.name(), node.mean(), node.require("sd", "3").sd());
    }

    @Override
    public SettledNode settle(Node.ObjectEffect node, Binder binder) {
        return GroupBinder.settle(node, binder);
    }
}
