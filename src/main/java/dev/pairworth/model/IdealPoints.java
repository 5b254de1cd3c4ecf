package dev.pairworth.model;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.text.Words;
import java.util.Optional;

/**
 * Objects and judges as points of one space. An object's utility for a judge is minus their squared distance.
 *
 * @param scale the prior sd of an object's coordinates; the judges' centre has twice that
 * @param sd of the judges' coordinates around their centre
 */
public record IdealPoints(String name, int dimensions, double scale, Sd sd) implements Node, WithSd {
    public IdealPoints {
        Prior.requirePositive(scale, "A scale");
        if (dimensions < 1 || dimensions > 5) {
            throw new InputException("Ideal points may have from 1 to 5 dimensions, not " + dimensions + ".");
        }
    }

    @Override
    public Traits traits() {
        return Traits.inLead()
                .per(Scope.Per.OBJECT, Partition.JUDGE)
                .with(Trait.OWN_TASTES, Trait.SAMPLED, Trait.MAPS_OBJECTS);
    }

    @Override
    public String yaml() {
        return "{ideal-points: " + dimensions + ", scale: " + Words.exact(scale) + ", sd: " + sd + "}";
    }

    @Override
    public String meaning() {
        return "Minus the squared distance from the judge's point, in " + Words.count(dimensions, "dimension")
                + "; objects are normal with sd " + Words.exact(scale) + ", and judges around their centre with sd "
                + sd;
    }

    @Override
    public Optional<String> summary() {
        return Optional.of("ideal points in " + Words.count(dimensions, "dimension"));
    }

    @Override
    public boolean needsJudges() {
        return true;
    }
}
