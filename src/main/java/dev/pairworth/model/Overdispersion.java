package dev.pairworth.model;

import java.util.List;
import java.util.Optional;

/**
 * Beta-binomial counts (Lancaster and Quade, 1983), or with ties or grades Dirichlet-multinomial ones. The answers of
 * one judge, if there are judges, to one pair under the same covariates share chances that vary around the model's. It
 * is listed in the predictor.
 *
 * @param prior that of its value s; two such answers have the correlation s^2 / (1 + s^2)
 * @param group a column in whose every value the chances are drawn anew
 */
public record Overdispersion(String name, Prior prior, Optional<String> group) implements Node {
    @Override
    public List<String> covariates() {
        return group.stream().toList();
    }

    @Override
    public Traits traits() {
        return Traits.in(Position.PREDICTOR)
                .per(Scope.Per.PAIR, group.stream().toArray(String[]::new))
                .with(Trait.JOINT, Trait.SAMPLED, Trait.NAMES_COLUMNS);
    }

    @Override
    public String yaml() {
        return "{overdispersion: " + prior
                + group.map(column -> ", group: " + Spelled.text(column)).orElse("") + "}";
    }

    @Override
    public String meaning() {
        return "How far the chances behind repeated answers to one pair"
                + group.map(column -> " in one " + column).orElse("") + " stray from the model's; " + prior;
    }

    @Override
    public Optional<String> summary() {
        return Optional.of(
                "overdispersed counts" + group.map(column -> " by " + column).orElse(""));
    }
}
