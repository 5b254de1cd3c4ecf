package dev.pairworth.model;

import java.util.Optional;

/** A factor for each judge on the gaps between the worths. It averages to 1 over the comparisons. */
public record Reliability(String name, Sd sd) implements Node, WithSd {
    @Override
    public Traits traits() {
        return Traits.in(Position.PREDICTOR).with(Trait.SCALES_WORTHS);
    }

    @Override
    public String yaml() {
        return "{over: judge, scales: worth, sd: " + sd + "}";
    }

    @Override
    public String meaning() {
        return "Each judge's factor on the gaps between the worths; normal around 1, with sd " + sd;
    }

    @Override
    public Optional<String> summary() {
        return Optional.of("a reliability for each judge");
    }
}
