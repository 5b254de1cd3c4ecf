package dev.pairworth.node.independent;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import java.util.List;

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
        if (binder.frame().channel(node.name()) != Channel.MEAN) {
            return GroupBinder.settle(node, List.of(Catalogue.OBJECT), null, node.sd(), binder);
        }
        return keys -> allocation -> {
            Comparisons data = allocation.sides().data();
            Sds sds = allocation.sds(
                    node.name() + ".sd", node.sd(), data.objects().size());
            IndependentEffect.add(
                    allocation,
                    node.name(),
                    Channel.MEAN,
                    allocation.allocate(node.name(), "objects", Allocation.PLAIN, data.objects()),
                    new EffectLevels.PerObject(data.objects().size(), data.hasEqualSides()),
                    allocation.sides().ofObjects(),
                    sds);
        };
    }
}
