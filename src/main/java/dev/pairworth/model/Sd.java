package dev.pairworth.model;

import dev.pairworth.data.Internal;
import dev.pairworth.text.Words;
import java.util.Map;

/** The standard deviation of a Gaussian node: a number, the name of a scale node, or a {@link Prior} of its own. */
public sealed interface Sd permits Sd.Fixed, Sd.Named, Prior {
    /** An sd that is known. */
    static Sd of(double value) {
        return new Fixed(value);
    }

    /** The sd that a node of this name holds. */
    static Sd of(String node) {
        return new Named(node);
    }

    /** The node that it names, if any, under the given key. */
    @Internal
    default Map<String, String> parents(String key) {
        return this instanceof Named named ? Map.of(key, named.node()) : Map.of();
    }

    /** A known standard deviation. */
    record Fixed(double value) implements Sd {
        public Fixed {
            Prior.requirePositive(value, "An sd");
        }

        @Override
        public String toString() {
            return Words.exact(value);
        }
    }

    /** The value of a {@link Node.Scale}. */
    record Named(String node) implements Sd {
        @Override
        public String toString() {
            return node;
        }
    }
}
