package dev.pairworth.model;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;
import java.util.Optional;

/**
 * A part of each lead that no ranking explains, as in rock, paper, scissors. It is skew-symmetric, of twice the rank
 * that it has planes, and averages to zero over each object's opponents.
 *
 * @param sd of that part in one pair
 */
public record Cycles(String name, int planes, Sd sd) implements Node, WithSd {
    public Cycles {
        if (planes < 1 || planes > 5) {
            throw new InputException("Cycles may have from 1 to 5 planes, not " + planes + ".");
        }
    }

    @Override
    public Traits traits() {
        return Traits.in(Position.PREDICTOR, Position.SAVED_MEAN)
                .per(Scope.Per.PAIR)
                .with(Trait.MAPS_OBJECTS);
    }

    @Override
    public String yaml() {
        return "{cycles: " + planes + ", sd: " + sd + "}";
    }

    @Override
    public String meaning() {
        return "Leads that go round in circles, in " + Words.count(planes, "plane") + "; around 0, with sd " + sd;
    }

    @Override
    public Optional<String> summary() {
        return Optional.of("cycles in " + Words.count(planes, "plane"));
    }
}
