package dev.pairworth.node.cycles;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Points;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Worths;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Cycles;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.text.Words;
import java.util.List;

/** Leads that go round in circles. */
public final class CycleKind extends NodeKind<Cycles> {
    public CycleKind() {
        super(Cycles.class, "cycles sd");
    }

    @Override
    public Cycles read(Declaration node) {
        int planes = node.require("cycles", "1").whole();
        Sd sd = node.sd(Prior.halfNormal(0.5));
        return node.build(() -> new Cycles(node.name(), planes, sd));
    }

    /** Settles a node that comes after the worths, beside which its share is measured. */
    @Override
    public SettledNode settle(Cycles node, Binder binder) {
        String name = node.name();
        if (binder.frame().model().nodes(Cycles.class).size() > 1) {
            throw binder.error(name, "a model has one node of cycles. Give it more planes, as in 'cycles: 2'.");
        }
        int objects = binder.catalogue().data().objects().size();
        if (objects <= 2 * node.planes()) {
            throw binder.error(
                    name + "/cycles",
                    "cycles in " + Words.count(node.planes(), "plane") + " need at least " + (2 * node.planes() + 1)
                            + " objects, and the data have " + objects + ". "
                            + (objects > 2
                                    ? "Ask for fewer planes."
                                    : "Use a model without them, such as tournament."));
        }
        return keys -> {
            binder.requirePairs(
                    name,
                    "cycles belong to pairs, and give no alternative a utility by which more than two could be ranked."
                            + " Use a model without them, such as plackett-luce.");
            return allocation -> allocation.last(() -> add(node, allocation));
        };
    }

    @Override
    public List<NodeResult<?>> results() {
        return List.of(new TriadResult());
    }

    private static void add(Cycles node, Allocation allocation) {
        Comparisons data = allocation.sides().data();
        List<String> objects = data.objects();
        int dimensions = 2 * node.planes();
        Sds sds = allocation.sds(node.name() + ".sd", node.sd(), 1);
        int offset = allocation.allocate(
                node.name(),
                "cycles",
                Allocation.PLAIN,
                objects.size() * dimensions,
                e -> List.of(objects.get(e / dimensions), Integer.toString(e % dimensions + 1)));
        allocation.add(new CycleEffect(
                node.name(),
                new Points(offset, objects.size(), dimensions),
                sds,
                allocation.sides(),
                Worths.of(objects.size(), allocation.blocks())));
    }
}
