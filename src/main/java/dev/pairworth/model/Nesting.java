package dev.pairworth.model;

import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;

/**
 * The nests of a nested logit: objects that share a value of a column in their table. It belongs in the noise.
 *
 * @param sd that of the normal prior on the logarithm of each nest's dissimilarity
 */
public record Nesting(String name, String column, double sd) implements Node {
    public Nesting {
        Prior.requirePositive(sd, "An sd");
    }

    @Override
    public List<String> covariates() {
        return List.of(column);
    }

    @Override
    public Traits traits() {
        return Traits.in(Position.NOISE).with(Trait.CORRELATES_ERRORS);
    }

    @Override
    public void check(Model model) {
        if (model.link() != Link.LOGIT || !(model.family() instanceof Family.Cumulative)) {
            throw model.origin()
                    .error(
                            name,
                            "nests belong to the logit. Write 'likelihood: {link: logit}';"
                                    + " under the probit link, judges' tastes make objects alike.");
        }
    }

    @Override
    public String yaml() {
        return "{nests: " + Spelled.text(column) + ", sd: " + Words.exact(sd) + "}";
    }

    @Override
    public String meaning() {
        return "The log dissimilarity of the objects that share a " + column + "; normal around 0, with sd "
                + Words.exact(sd);
    }

    @Override
    public Optional<String> summary() {
        return Optional.of("nests by " + column);
    }
}
