package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** A curve in a numeric covariate. */
public final class SmoothKind extends NodeKind<Node.Smooth> {
public SmoothKind() {
super(Node.Smooth.class, "smooth times knots sd");
}

@Override
public Node.Smooth read(Declaration node) {
String covariate = node.require("smooth", "").text();
String times = node.text("times").orElse(null);
int knots = node.whole("knots", Node.Smooth.DEFAULT_KNOTS);
Sd sd = node.sd(Prior.halfNormal(1));
return node.build(() -> new Node.Smooth(node.name(), covariate, times, knots, sd));
}

@Override
public SettledNode settle(Node.Smooth node, Binder binder) {
return RegressionBinder.settle(node, binder);
}

}
