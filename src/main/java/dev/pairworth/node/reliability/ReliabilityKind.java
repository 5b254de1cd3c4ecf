package dev.pairworth.node.reliability;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Reliability;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import java.util.List;

/** Each judge's factor on the gaps between the worths. */
public final class ReliabilityKind extends NodeKind<Reliability> {
    public ReliabilityKind() {
        super(Reliability.class, "over scales sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.has("scales");
    }

    @Override
    public Reliability read(Declaration node) {
        if (!node.units("over", "judge").equals(List.of("judge"))
                || !node.require("scales", "").text().equals("worth")) {
            throw node.yaml().error("only judges can scale, and only the worths. Write {over: judge, scales: worth}.");
        }
        return new Reliability(node.name(), node.sd(Prior.exponential(1.5)));
    }

    @Override
    public SettledNode settle(Reliability node, Binder binder) {
        binder.requireJudges(node.name());
        if (binder.catalogue().data().judges().size() < 2) {
            throw binder.error(
                    node.name(),
                    "a reliability sets a judge beside the others, and there is only one."
                            + " Use a model without judges, such as tournament.");
        }
        return keys -> allocation -> allocation.last(() -> ReliabilityEffect.add(node, allocation, binder));
    }
}
