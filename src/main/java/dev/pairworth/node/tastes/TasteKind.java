package dev.pairworth.node.tastes;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** Each judge's taste for each object. */
public final class TasteKind extends NodeKind<Node.JudgeEffect> {
public TasteKind() {
super(Node.JudgeEffect.class, "over mean covariance scale factors unique sd");
}

@Override
public boolean recognises(Declaration node) {
return node.isOver("judge", "object");
}

/** The keys depend on the covariance, so its reader checks them. */
@Override
public void checkKeys(Declaration node) {}

@Override
public Node.JudgeEffect read(Declaration node) {
return new Node.JudgeEffect(node.name(), node.mean(), new CovarianceReader(node, "over mean ").read());
}

@Override
public SettledNode settle(Node.JudgeEffect node, Binder binder) {
return TasteBinder.settle(node, binder);
}

}
