package dev.pairworth.node.independent;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Profile;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.bind.Sides;
import dev.pairworth.design.loading.ComposedLoading;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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
        double[][] root = KnownCovariance.root(
                binder.catalogue().data(), binder.frame().model().origin(), node);
        int[] all = IntStream.range(0, root.length).toArray();
        List<Optional<Profile>> profiles = Arrays.stream(root)
                .map(vector -> Optional.of(new Profile(null, all, vector)))
                .toList();
        return keys -> allocation -> {
            Sides sides = allocation.sides();
            Sds sds = allocation.sds(node.name() + ".sd", node.sd(), root.length);
            IndependentEffect.add(
                    allocation,
                    node.name(),
                    Channel.MEAN,
                    allocation.allocate(
                            node.name(),
                            "objects",
                            "weights-of-symmetric-root",
                            sides.data().objects()),
                    new EffectLevels.Regression(List.of(), profiles, profiles, j -> Optional.empty(), List.of()),
                    new ComposedLoading(sides.ofObjects(), root, sides.rows().size()),
                    sds);
        };
    }
}
