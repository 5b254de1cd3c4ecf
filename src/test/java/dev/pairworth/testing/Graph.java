package dev.pairworth.testing;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Table;
import dev.pairworth.io.ModelReader;
import dev.pairworth.io.Presets;
import dev.pairworth.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Small graphs that between them hold every kind of node, prior, covariate and scale, each with a design. */
public enum Graph {
    FIXED_WORTHS(
            2,
            "nodes: {worth: {over: object, sd: 1.5}, order: {covariates: [order], sd: 0.5}}\npredictor: [worth, order]"),
    TOURNAMENT(3, Presets.text("tournament")),
    REGRESSION(4, """
            likelihood: {thresholds: exponential(0.7)}
            nodes:
              spread: exponential(0.8)
              beta: {covariates: [size, colour], sd: 0.7}
              worth: {over: object, mean: beta, sd: spread}
              gamma: {covariates: [rest, wind, "age:size"], sd: spread}
            predictor: [worth, gamma]
            """),
    INDEPENDENT_TASTES(5, """
            nodes:
              worth: {over: object, sd: half-cauchy(0.3)}
              gamma: {covariates: ["age:size"], sd: 0.5}
              taste: {over: [judge, object], mean: worth, covariance: independent, sd: half-normal(1)}
            predictor: [taste, gamma]
            """),
    DIAGONAL_TASTES(2, """
            nodes:
              worth: {over: object, sd: 1}
              taste: {over: [judge, object], covariance: diagonal, sd: half-normal(1)}
            predictor: [worth, taste]
            """),
    CORRELATED_TASTES(3, """
            nodes:
              taste: {over: [judge, object], covariance: sigma}
              sigma: {covariance: unstructured, scale: 0.7}
              worth: {over: object, sd: 1}
              gamma: {covariates: ["age:size", colour], sd: 0.5}
            predictor: [worth, taste, gamma]
            """);

    private final Grades grades;
    private final Model model;

    Graph(int grades, String yaml) {
        this.grades = Grades.of(grades);
        model = ModelReader.parse(yaml, name());
    }

    public Model model() {
        return model;
    }

    /** Five judges, who skip and repeat pairs of four objects; one object lacks a covariate. */
    public Comparisons design() {
        String[] answers = {
            "AB AC AD BC BD CD", "BA AC AD BC BD CD", "AB AB AB CD", "DA", "CB BD DC CB AC AC AC AC AC AC AC DA"
        };
        List<Comparison> comparisons = new ArrayList<>();
        Table.Builder judges = Table.builder("judges", List.of("age"));
        for (int s = 0; s < answers.length; s++) {
            judges.add("j" + s, 0.5 * s - 0.7);
            for (String pair : answers[s].split(" ")) {
                int k = pair.hashCode() + s;
                comparisons.add(Comparison.of(pair.substring(0, 1), pair.substring(1), 1)
                        .by("j" + s)
                        .with("home", k % 3 - 1)
                        .with("wind", 0.4 * (k % 4) - 0.5)
                        .with("first_rest", k % 2)
                        .with("second_rest", k % 5 * 0.3));
            }
        }
        Table objects = Table.builder("objects", List.of("size", "colour"))
                .add("A", 1.2, "red")
                .add("B", -0.4, "blue")
                .add("C", "", "green")
                .add("D", 0.3, "red")
                .build();
        return Comparisons.of(comparisons)
                .withObjects(objects)
                .withJudges(judges.build())
                .asDesign(grades);
    }

    /** The design with outcomes drawn from the prior. */
    public Comparisons data(long seed) {
        return Pairworth.simulate(model, design(), Map.of(), seed).data();
    }
}
