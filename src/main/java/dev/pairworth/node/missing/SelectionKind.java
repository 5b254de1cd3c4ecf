package dev.pairworth.node.missing;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.node.kind.NodeResult;
import dev.pairworth.yaml.Yaml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A selection model of missing answers. */
public final class SelectionKind extends NodeKind<MissingAnswers> {
    private static final double LARGEST_LOG_RATIO = 10;

    public SelectionKind() {
        super(MissingAnswers.class, "missing withheld sd");
    }

    @Override
    public boolean recognises(Declaration node) {
        return node.has("missing") || node.has("withheld");
    }

    @Override
    public MissingAnswers read(Declaration node) {
        Yaml kind = node.require("missing", "answers");
        kind.choice(kind.text(), "kind of missing data", List.of("answers"));
        Map<String, Double> withheld = new HashMap<>();
        node.yaml()
                .optional("withheld")
                .ifPresent(
                        values -> values.entries().forEach((object, value) -> withheld.put(object, logRatio(value))));
        double sd = node.number("sd", 0.5);
        return node.build(() -> new MissingAnswers(node.name(), withheld, sd));
    }

    @Override
    public SettledNode settle(MissingAnswers node, Binder binder) {
        SelectionBinder.requireSuitable(node.name(), binder);
        SelectionBinder settled = new SelectionBinder(node, binder);
        return keys -> {
            keys.separate(List.of(), !keys.catalogue().data().judges().isEmpty());
            return settled::bind;
        };
    }

    @Override
    public List<NodeResult<?>> results() {
        return List.of(new TippingResult());
    }

    private static double logRatio(Yaml value) {
        if (Math.abs(value.number()) > LARGEST_LOG_RATIO) {
            throw value.error("'withheld' takes log odds ratios from -10 to 10. Give the logarithm of the ratio.");
        }
        return value.number();
    }
}
