package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a node says of itself without data: where it may stand, what it ties together, and what it does. */
@Internal
public record Traits(Set<Position> positions, Scope scope, Set<Trait> all) {
    static Traits in(Position... positions) {
        return new Traits(Set.of(positions), Scope.of(Scope.Per.NOTHING), Set.of());
    }

    /** The traits of a node that may add to any channel of a comparison. */
    static Traits inAnySum() {
        return in(Position.PREDICTOR, Position.MEAN, Position.THRESHOLD, Position.NOISE);
    }

    /** The traits of a node that may add to the lead, by itself or as the mean of another. */
    static Traits inLead() {
        return in(Position.PREDICTOR, Position.MEAN);
    }

    Traits per(Scope.Per per, String... clusters) {
        return over(Scope.of(per, clusters));
    }

    Traits over(Scope other) {
        return new Traits(positions, other, all);
    }

    Traits with(Trait... more) {
        return new Traits(
                positions, scope, Stream.concat(all.stream(), Stream.of(more)).collect(Collectors.toSet()));
    }

    Traits withIf(boolean condition, Trait trait) {
        return condition ? with(trait) : this;
    }
}
