package dev.pairworth.node.tastes;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** A covariance with a name. The tastes that use it bind it. */
public final class CovarianceKind extends NodeKind<Node.CovarianceMatrix> {
    public CovarianceKind() {
        super(Node.CovarianceMatrix.class, "covariance scale factors unique sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.has("covariance") && !node.has("over");
    }

    /** The keys depend on the covariance, so its reader checks them. */
    @Override
    public void checkKeys(Declaration node) {}

    @Override
    public Node.CovarianceMatrix read(Declaration node) {
        return new Node.CovarianceMatrix(node.name(), new CovarianceReader(node, "").read());
    }

    @Override
    public SettledNode settle(Node.CovarianceMatrix node, Binder binder) {
        return SettledNode.NONE;
    }
}
