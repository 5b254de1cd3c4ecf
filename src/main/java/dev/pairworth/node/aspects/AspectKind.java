package dev.pairworth.node.aspects;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.yaml.Yaml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Elimination by aspects. */
public final class AspectKind extends NodeKind<Node.Aspects> {
    public AspectKind() {
        super(Node.Aspects.class, "aspects sd");
    }

    @Override
    public Node.Aspects read(Declaration node) {
        Yaml aspects = node.require("aspects", "");
        Map<String, List<String>> shared = new HashMap<>();
        if (aspects.isMapping()) {
            aspects.entries().forEach((aspect, objects) -> shared.put(aspect, objects.texts()));
        } else {
            aspects.texts().forEach(column -> shared.put(column, List.of()));
        }
        double sd = node.number("sd", 2);
        return node.build(() -> new Node.Aspects(node.name(), shared, sd));
    }

    @Override
    public SettledNode settle(Node.Aspects node, Binder binder) {
        return keys -> allocation ->
                allocation.add(AspectEffect.of(binder.frame().model().origin(), node, allocation.sides(), allocation));
    }
}
