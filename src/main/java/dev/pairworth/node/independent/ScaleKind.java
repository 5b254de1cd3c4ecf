package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** An unknown sd, which is declared by its prior alone. The nodes that use it bind it. */
public final class ScaleKind extends NodeKind<Node.Scale> {
    public ScaleKind() {
        super(Node.Scale.class, "sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.yaml().isText();
    }

    @Override
    public void checkKeys(Declaration node) {}

    @Override
    public Node.Scale read(Declaration node) {
        return new Node.Scale(node.name(), node.yaml().prior());
    }

    @Override
    public SettledNode settle(Node.Scale node, Binder binder) {
        return SettledNode.NONE;
    }
}
