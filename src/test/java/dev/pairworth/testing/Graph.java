package dev.pairworth.testing;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Table;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.io.model.Presets;
import dev.pairworth.model.Model;
import java.util.List;

/** Small graphs that between them hold every kind of node, prior, covariate and scale, each with a design. */
public enum Graph implements Specimen {
    FIXED_WORTHS(
            2,
            "nodes: {worth: {over: object, sd: 1.5}, order:"
                    + " {covariates: [order], sd: 0.5}}\npredictor: [worth, order]"),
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
    SPARSE_TASTES(3, Presets.text("thurstonian")),
    CAUTIOUS_JUDGES(5, """
            nodes:
              worth: {over: object, sd: 1}
              taste: {over: [judge, object], covariance: independent, sd: half-normal(1)}
              caution: {over: judge, sd: half-normal(0.7)}
              wary: {over: pair, sd: 0.4}
            predictor: [worth, taste]
            threshold: [caution, wary]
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
            """),
    FACTORS(3, """
            nodes:
              worth: {over: object, sd: 1}
              taste: {over: [judge, object], covariance: factor, factors: 2, scale: 0.7, unique: diagonal, sd: half-normal(0.5)}
            predictor: [worth, taste]
            """),
    GROUPS(3, """
            nodes:
              worth: {over: object, covariance: known, sd: half-normal(1)}
              league: {over: colour, sd: 0.7}
              scene: {over: [object, room], sd: half-normal(0.5)}
              rink: {over: object, times: home, sd: 0.5}
              matchup: {over: pair, sd: half-normal(0.5)}
              habit: {over: [judge, pair], sd: half-normal(0.7)}
              curve: {smooth: rest, knots: 2, sd: half-normal(0.5)}
            predictor: [worth, league, scene, rink, matchup, habit, curve]
            """),
    VARYING_SCALES(5, """
            nodes:
              worth: {over: object, sd: 1}
              taste: {over: [judge, object], covariance: independent, sd: half-normal(0.7)}
              caution: {over: judge, sd: half-normal(0.5)}
              older: {covariates: [age], sd: 0.4}
              vague: {over: object, sd: 0.3}
              wobble: {over: pair, sd: half-normal(0.3)}
              b: {similarity: alike}
            predictor: [worth, taste]
            threshold: [caution, older, vague]
            noise: [wobble, b]
            """),
    ADJACENT(5, """
            likelihood: {family: adjacent, sd: 1}
            nodes:
              worth: {over: object, time: date, period: quarter, process: ar1, sd: half-normal(2), step: half-normal(1)}
              caution: {over: judge, sd: half-normal(0.5)}
              older: {covariates: [age], sd: 0.4}
            predictor: [worth]
            threshold: [caution]
            noise: [older]
            """),
    RANDOM_WALK(3, Presets.text("dynamic")),
    AUTOREGRESSIVE(2, Presets.text("dynamic").replace("random-walk", "ar1")),
    CLASSES(3, """
            nodes:
              class: {classes: 3, sd: 1, thresholds: true, membership: [age]}
              advantage: {covariates: [home], sd: 0.5}
              taste: {over: [judge, object], covariance: independent, sd: half-normal(0.3)}
            predictor: [class, advantage, taste]
            """),
    ASPECTS(3, """
            likelihood: {link: logit}
            nodes:
              aspect: {aspects: {warm: [A, D], near: [A, B, C]}, sd: 1}
            predictor: [aspect]
            """),
    STUDENT_MARGINS(2, """
            likelihood: {family: margin, sd: half-normal(2), df: 4}
            nodes:
              worth: {over: object, sd: half-normal(2)}
              taste: {over: [judge, object], covariance: factor, factors: 1}
              older: {covariates: [age], sd: 0.4}
            predictor: [worth, taste]
            noise: [older]
            """),
    TEAMS(3, """
            nodes:
              beta: {covariates: [size], sd: 0.5}
              worth: {over: object, mean: beta, sd: half-normal(1)}
              extra: {covariates: [members], sd: 0.5}
              taste: {over: [judge, object], covariance: independent, sd: half-normal(0.5)}
              scene: {over: [object, room], sd: 0.3}
            predictor: [worth, extra, taste, scene]
            """);

    private final Grades grades;
    private final Model model;

    Graph(int grades, String yaml) {
        this.grades = Grades.of(grades);
        model = ModelReader.parse(yaml, name());
    }

    @Override
    public Model model() {
        return model;
    }

    /** Five judges, who skip and repeat pairs of four objects; one object lacks a covariate. */
    @Override
    public Comparisons design() {
        String[] answers = {
            "AB AC AD BC BD CD", "BA AC AD BC BD CD", "AB AB AB CD", "DA", "CB BD DC CB AC AC AC AC AC AC AC DA"
        };
        if (this == SPARSE_TASTES) {
            answers = new String[] {"AB AC", "BA AD CD", "AB AB AB BD", "DA", "CB BD", "AC CB", "DC DA"};
        }
        Comparisons.Builder comparisons =
                Comparisons.builder(List.of("alike", "date", "first_rest", "home", "room", "second_rest", "wind"));
        if (this == TEAMS) {
            comparisons.teams("+");
        }
        Table.Builder judges = Table.builder("judges", List.of("age"));
        for (int s = 0; s < answers.length; s++) {
            judges.add("j" + s, 0.5 * s - 0.7);
            for (String pair : answers[s].split(" ")) {
                int k = pair.hashCode() + s;
                String mate = this == TEAMS && k % 3 > 0
                        ? "+" + "ABCD".replaceAll("[" + pair + "]", "").charAt(k % 2)
                        : "";
                comparisons.add(Comparison.of(pair.substring(0, 1) + mate, pair.substring(1), 1)
                        .with("alike", k % 3 * 0.5)
                        .with("room", k % 2 == 0 ? "hall" : "yard")
                        .with(
                                "date",
                                List.of("2019-02-01", "2020-06-30", "2020-07-01", "2024-01-01")
                                        .get(k % 4))
                        .by("j" + s)
                        .with("home", k % 3 - 1)
                        .with("wind", 0.4 * (k % 4) - 0.5)
                        .with("first_rest", k % 2)
                        .with("second_rest", k % 5 * 0.3));
            }
        }
        Table objects = Table.builder("objects", List.of("size", "colour", "A", "B", "C", "D"))
                .add("A", 1.2, "red", 1, 0.5, 0, 0)
                .add("B", -0.4, "blue", 0.5, 1, 0.25, 0)
                .add("C", "", "green", 0, 0.25, 1, 0)
                .add("D", 0.3, "red", 0, 0, 0, 2)
                .build();
        return comparisons
                .build()
                .withObjects(objects)
                .withJudges(judges.build())
                .asDesign(grades);
    }
}
