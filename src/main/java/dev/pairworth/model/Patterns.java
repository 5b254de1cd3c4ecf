package dev.pairworth.model;

import dev.pairworth.data.Partition;
import dev.pairworth.text.Words;
import java.util.Optional;

/**
 * Log-linear dependence between a judge's answers to two pairs that share an object (Dittrich, Hatzinger and
 * Katzenbeisser, 2002). It is listed in the predictor, and makes the worths conditional on the judge's other answers.
 *
 * @param shared whether all such two pairs have one parameter, and not each their own
 * @param sd that of the normal prior on each parameter
 */
public record Patterns(String name, boolean shared, double sd) implements Node {
    public Patterns {
        Prior.requirePositive(sd, "An sd");
    }

    @Override
    public boolean needsJudges() {
        return true;
    }

    @Override
    public Traits traits() {
        return Traits.in(Position.PREDICTOR)
                .per(Scope.Per.OBJECT, Partition.JUDGE)
                .with(Trait.JOINT, Trait.CONDITIONS_WORTHS, Trait.SAMPLED, Trait.SUITS_PATTERNS);
    }

    @Override
    public String yaml() {
        return "{patterns: " + (shared ? "shared" : "separate") + ", sd: " + Words.exact(sd) + "}";
    }

    @Override
    public String meaning() {
        return "How far a judge who prefers an object to one rival also prefers it to another, "
                + (shared ? "in one value for all" : "for each object and two rivals") + "; normal around 0, with sd "
                + Words.exact(sd);
    }

    @Override
    public Optional<String> summary() {
        return Optional.of("log-linear dependence" + (shared ? " in one parameter" : ""));
    }
}
