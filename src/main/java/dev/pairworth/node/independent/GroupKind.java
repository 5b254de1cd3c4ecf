package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import java.util.List;

/** A value for each group. It takes any units that are not just the objects, or the judges and the objects. */
public final class GroupKind extends NodeKind<Node.GroupEffect> {
    public GroupKind() {
        super(Node.GroupEffect.class, "over group times sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.has("group") || !(node.isOver("object") || node.isOver("judge", "object")) || node.has("times");
    }

    @Override
    public void checkKeys(Declaration node) {
        node.allow(List.of(unitsKey(node), "times", "sd"));
    }

    @Override
    public Node.GroupEffect read(Declaration node) {
        return new Node.GroupEffect(
                node.name(),
                node.units(unitsKey(node), ""),
                node.text("times").orElse(null),
                node.require("sd", "half-normal(1)").sd());
    }

    @Override
    public SettledNode settle(Node.GroupEffect node, Binder binder) {
        return GroupBinder.settle(node, node.over(), node.times(), node.sd(), binder);
    }

    private static String unitsKey(Declaration node) {
        return node.has("group") ? "group" : "over";
    }
}
