package dev.pairworth.testing;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Table;
import dev.pairworth.data.Teams;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Small models of rankings and choices that between them hold every likelihood, and every kind of node that applies to
 * them.
 */
public enum Ranked {
    PLACKETT_LUCE("link: logit", "worth: {over: object, sd: spread}, spread: half-normal(1)", "worth"),
    MIXED_LOGIT(
            "link: logit",
            "worth: {over: object, sd: 1}, cost: {covariates: [price, 'age:size'],"
                    + " sd: 1}, thrift: {over: judge, times: price, sd: half-normal(1)}",
            "worth, cost, thrift"),
    TEAMS("link: logit", "worth: {over: object, sd: 1}", "worth"),
    MAXDIFF(
            "family: maxdiff",
            "worth: {over: object, sd: 1}, taste: {over: [judge, object], covariance: unstructured, scale: 0.5}",
            "worth, taste"),
    BEST_THEN_WORST(
            "family: best-then-worst", "worth: {over: object, sd: 1}, by_topic: {by: topic}", "worth, by_topic"),
    NESTED("link: logit", "worth: {over: object, sd: 1}, nest: {nests: kind}", "worth"),
    CLASSES("link: logit", "class: {classes: 2, sd: 1}, cost: {covariates: [price], sd: 1}", "class, cost"),
    CARELESS("link: logit", "worth: {over: object, sd: 1}, care: {over: judge, scales: worth, sd: 0.3}", "worth, care"),
    CASE_V(
            "link: probit",
            "worth: {over: object, sd: spread}, spread: half-normal(1), cost: {covariates: [price], sd: 1}",
            "worth, cost"),
    CORRELATED(
            "link: probit",
            "worth: {over: object, sd: 1}, taste: {over: [judge, object], covariance: unstructured, scale: 0.5}",
            "worth, taste"),
    FACTORS(
            "link: probit",
            "worth: {over: object, sd: 1}, taste: {over: [judge, object],"
                    + " covariance: factor, factors: 1, unique: independent}",
            "worth, taste"),
    IN_TIME(
            "link: probit",
            "worth: {over: object, time: date, sd: half-normal(1), step:"
                    + " half-normal(0.5)}, suit: {over: [object, topic], sd: half-normal(1)}",
            "worth, suit");

    private static final List<String> OBJECTS = List.of("A", "B", "C", "D", "E");

    private final String yaml;

    Ranked(String likelihood, String nodes, String predictor) {
        yaml = "likelihood: {" + likelihood + "}\nnodes: {" + nodes + "}\npredictor: [" + predictor + "]\n"
                + (nodes.contains("nests") ? "noise: [nest]" : "");
    }

    public Model model() {
        return ModelReader.parse(yaml, name());
    }

    public boolean suitsGibbs() {
        return model().link() == Link.PROBIT;
    }

    /** Six judges have two observations each, of all the shapes that the likelihood takes; some come twice. */
    public Comparisons design() {
        List<List<Integer>> shapes = this == NESTED
                ? List.of(List.of(1, 4), List.of(1, 1, 2), List.of(1, 1))
                : this == TEAMS
                        ? List.of(List.of(1, 1, 1), List.of(2, 1))
                        : model().family() instanceof Family.BestWorst
                                ? List.of(
                                        List.of(1, 2, 1), List.of(1, 3), List.of(1, 1), List.of(2, 1), List.of(1, 3, 1))
                                : List.of(
                                        List.of(1, 1, 1, 1, 1),
                                        List.of(1, 3),
                                        List.of(1, 1),
                                        List.of(1, 2, 1),
                                        List.of(2, 2, 1));
        Random random = new Random(1);
        List<Observation> all = new ArrayList<>();
        for (int o = 0; o < 12; o++) {
            List<String> names = new ArrayList<>(OBJECTS);
            Collections.shuffle(names, random);
            if (this == TEAMS) {
                names.set(o % 3, Teams.spell(names.get(o % 3) + "+" + names.get(4), "+", name -> name));
            }
            List<Observation.Alternative> alternatives = new ArrayList<>();
            List<Integer> shape = shapes.get(o % shapes.size());
            IntStream.range(0, shape.size())
                    .forEach(place -> IntStream.range(0, shape.get(place))
                            .forEach(k ->
                                    alternatives.add(Observation.Alternative.of(names.get(alternatives.size()), place)
                                            .with("price", random.nextInt(3)))));
            all.add(Observation.of(alternatives)
                    .by("j" + o / 2)
                    .times(o % 4 == 0 ? 2 : 1)
                    .with("topic", "t" + o % 3)
                    .with("date", 2001 + o / 4 + "-06-01"));
        }
        return collect(all);
    }

    /** With the tables of the design. */
    public Comparisons collect(List<Observation> all) {
        ObservationBuilder builder = new ObservationBuilder(
                List.copyOf(new TreeSet<>(all.get(0).covariates().keySet())), List.of("price"));
        if (this == TEAMS) {
            builder.rows().teams("+");
        }
        all.forEach(each -> builder.addAt(0, each));
        Table.Builder objects = Table.builder("objects", List.of("size", "kind"));
        IntStream.range(0, OBJECTS.size()).forEach(i -> objects.add(OBJECTS.get(i), i % 3 - 1, "k" + i / 2));
        Table.Builder judges = Table.builder("judges", List.of("age"));
        IntStream.range(0, 6).forEach(s -> judges.add("j" + s, s % 2));
        return builder.build().withObjects(objects.build()).withJudges(judges.build());
    }

    public Comparisons data(long seed) {
        return Pairworth.simulate(model(), design(), Map.of(), seed).data();
    }
}
