package dev.pairworth.io.model;

import dev.pairworth.io.sheet.Input;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Origin;
import dev.pairworth.model.Period;
import dev.pairworth.model.Prior;
import dev.pairworth.node.NodeKinds;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import dev.pairworth.yaml.Yaml;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a model file; docs/reference/model-files.md describes the syntax. */
public final class ModelReader {
    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_NODES = 200;
    private static final Pattern DURATION = Pattern.compile("(\\S+?)\\s*([a-zA-Z]+?)s?");

    private ModelReader() {}

    public static Model read(Path file) {
        return parse(Input.text(file, MAX_BYTES), file.toString());
    }

    public static Model parse(String text, String source) {
        return parse(text, source, false);
    }

    /** The model of a fit that has been made, perhaps by an earlier release. */
    public static Model parseSaved(String text, String source) {
        return parse(text, source, true);
    }

    private static Model parse(String text, String source, boolean saved) {
        Yaml root = Yaml.parse(text, source);
        if (root.isText()) {
            throw root.error("this is not a model file. 'pairworth model tournament' prints one to start from.");
        }
        checkFormat(root);
        Map<String, Yaml> parts = root.entries("format", "likelihood", "nodes", "predictor", "threshold", "noise");
        Map<String, Yaml> nodes =
                root.require("nodes", "{worth: {over: object, sd: 3}}").entries();
        root.require("predictor", "[worth]");
        if (nodes.size() > MAX_NODES) {
            throw root.require("nodes", "")
                    .error("a model has at most " + MAX_NODES + " nodes. One node can hold many covariates.");
        }
        Model.Builder model = Model.builder();
        root.optional("likelihood").ifPresent(likelihood -> readLikelihood(likelihood, model));
        List<Node> graph = nodes.values().stream()
                .map(node -> NodeKinds.read(node, nodes.keySet()))
                .toList();
        model.origin(new Origin(source, lines(parts, nodes), saved));
        graph.forEach(model::node);
        Function<String, String[]> names = key -> root.optional(key).stream()
                .flatMap(list -> list.items().stream())
                .map(Yaml::text)
                .toArray(String[]::new);
        return model.predictor(names.apply("predictor"))
                .threshold(names.apply("threshold"))
                .noise(names.apply("noise"))
                .build();
    }

    private static void checkFormat(Yaml root) {
        Yaml format = root.entries().get("format");
        if (format != null && Numbers.parse(format.text()) != FORMAT) {
            throw format.error("this version of Pairworth reads format " + FORMAT + ", not "
                    + Words.quote(format.text()) + ". Use a newer version, or correct the number.");
        }
    }

    private static void readLikelihood(Yaml likelihood, Model.Builder model) {
        String family = likelihood
                .optional("family")
                .map(value -> value.choice(
                        value.text(),
                        "family",
                        List.of("cumulative", "adjacent", "margin", "maxdiff", "best-then-worst")))
                .orElse("cumulative");
        Optional<Yaml> sd = likelihood.optional("sd");
        switch (family) {
            case "adjacent" -> {
                likelihood.entries("family", "link", "half-life", "sd");
                double value = sd.map(Yaml::number).orElse(2.0);
                model.family(likelihood.located(() -> new Family.Adjacent(value)));
            }
            case "maxdiff", "best-then-worst" -> {
                likelihood.entries("family", "link", "half-life");
                model.family(new Family.BestWorst(!family.equals("maxdiff")));
            }
            case "margin" -> {
                likelihood.entries("family", "link", "half-life", "column", "sd", "df", "tie", "power");
                String column = likelihood.optional("column").map(Yaml::text).orElse(Family.Margin.COLUMN);
                Prior prior = sd.map(Yaml::prior).orElse(Prior.halfCauchy(5));
                double degrees = likelihood.optional("df").map(Yaml::number).orElse(Double.POSITIVE_INFINITY);
                double tie = likelihood.optional("tie").map(Yaml::number).orElse(Double.NaN);
                double power = likelihood.optional("power").map(Yaml::number).orElse(1.0);
                model.family(likelihood.located(() -> new Family.Margin(column, prior, degrees, tie, power)));
            }
            default -> {
                likelihood.entries("family", "link", "half-life", "thresholds");
                likelihood
                        .optional("thresholds")
                        .ifPresent(value -> model.family(new Family.Cumulative(value.prior())));
            }
        }
        likelihood.optional("link").ifPresent(value -> model.link(value.choice(value.text(), "link", Link.values())));
        likelihood.optional("half-life").ifPresent(value -> {
            double days = days(value);
            value.located(() -> model.halfLife(days));
        });
    }

    private static double days(Yaml value) {
        Matcher parts = DURATION.matcher(value.text());
        if (!parts.matches() || Double.isNaN(Numbers.parse(parts.group(1)))) {
            throw value.error("a half-life is a number and a unit, such as '2 years' or '90 days', not "
                    + Words.quote(value.text()) + ".");
        }
        return Numbers.parse(parts.group(1))
                * value.choice(
                                parts.group(2),
                                "unit of time",
                                EnumSet.range(Period.DAY, Period.YEAR).toArray(Period[]::new))
                        .days();
    }

    private static Map<String, Integer> lines(Map<String, Yaml> parts, Map<String, Yaml> nodes) {
        Map<String, Integer> lines = new HashMap<>();
        BiConsumer<String, Yaml> note = (path, value) -> {
            lines.put(path, value.line());
            value.items().stream()
                    .filter(item -> !item.isMapping())
                    .forEach(item -> lines.put(path + "/" + item.text(), item.line()));
        };
        parts.forEach((key, value) -> {
            if (List.of("predictor", "threshold", "noise").contains(key)) {
                note.accept(key, value);
            } else {
                lines.put(key, value.line());
            }
        });
        nodes.forEach((name, node) -> {
            lines.put(name, node.line());
            if (!node.isText()) {
                node.entries().forEach((key, value) -> note.accept(name + "/" + key, value));
            }
        });
        return lines;
    }
}
