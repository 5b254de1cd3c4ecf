package dev.pairworth.node.kind;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Node;
import dev.pairworth.predict.Forecaster;
import dev.pairworth.report.page.Sketch;
import dev.pairworth.text.Texts;
import java.util.List;

/**
 * A kind of node: its syntax, its binding to data, its results and its charts. The rules that need no data are those of
 * its record, since a model checks itself.
 */
public abstract class NodeKind<N extends Node> {
    private final Class<N> type;
    private final List<String> keys;

    /** The keys are all that its declaration may have, with spaces between them. The first marks the kind. */
    protected NodeKind(Class<N> type, String keys) {
        this.type = type;
        this.keys = Texts.words(keys);
    }

    public final Class<N> type() {
        return type;
    }

    public final List<String> keys() {
        return keys;
    }

    /** Whether a declaration that no earlier kind has taken is of this kind. */
    public boolean recognises(Declaration node) {
        return node.has(keys.get(0));
    }

    /** Refuses keys that have no meaning, before {@link #read}. */
    public void checkKeys(Declaration node) {
        node.allow(keys);
    }

    public abstract N read(Declaration node);

    /** Learns what the node needs from the fitted comparisons, and refuses those that it cannot take. */
    public abstract SettledNode settle(N node, Binder binder);

    /** The tables that a fit has if its model has a node of this kind. */
    public List<NodeResult<?>> results() {
        return List.of();
    }

    /** What the report shows of all the nodes of this kind in a fit that has any. */
    public List<Sketch> charts(Forecaster fitted) {
        return List.of();
    }
}
