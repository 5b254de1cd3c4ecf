package dev.pairworth.node.independent;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** Regression coefficients. */
public final class CoefficientKind extends NodeKind<Node.Coefficients> {
    public CoefficientKind() {
        super(Node.Coefficients.class, "covariates sd");
    }

    @Override
    public Node.Coefficients read(Declaration node) {
        return new Node.Coefficients(
                node.name(),
                node.require("covariates", "").texts(),
                node.require("sd", "1").sd());
    }

    @Override
    public SettledNode settle(Node.Coefficients node, Binder binder) {
        return RegressionBinder.settle(node, binder);
    }
}
