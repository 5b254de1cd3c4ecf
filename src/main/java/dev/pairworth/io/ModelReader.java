package dev.pairworth.io;

import dev.pairworth.io.sheet.Input;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Origin;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a model file; docs/models.md describes the syntax. */
public final class ModelReader {
    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_NODES = 200;
    private static final Pattern CALL = Pattern.compile("([^()]*?)\\s*\\(\\s*([^()]*?)\\s*\\)");
    private static final List<String> COVARIANCES = List.of("independent", "diagonal", "unstructured");

    private final Map<String, Yaml> declared;

    private ModelReader(Map<String, Yaml> declared) {
        this.declared = declared;
    }

    public static Model read(Path file) {
        return parse(Input.text(file, MAX_BYTES), file.toString());
    }

    public static Model parse(String text, String source) {
        Yaml root = Yaml.parse(text, source);
        if (root.isText()) {
            throw root.error("this is not a model file. 'pairworth model tournament' prints one to start from.");
        }
        checkFormat(root);
        Map<String, Yaml> parts = root.entries("format", "likelihood", "nodes", "predictor");
        Yaml nodes = root.require("nodes", "{worth: {over: object, sd: 3}}");
        Yaml predictor = root.require("predictor", "[worth]");
        if (nodes.entries().size() > MAX_NODES) {
            throw nodes.error("a model has at most " + MAX_NODES + " nodes. One node can hold many covariates.");
        }
        ModelReader reader = new ModelReader(nodes.entries());
        Model.Builder model = Model.builder();
        if (parts.containsKey("likelihood")) {
            readLikelihood(parts.get("likelihood"), model);
        }
        List<Node> graph = reader.declared.values().stream().map(reader::node).toList();
        model.origin(new Origin(source, reader.lines(predictor)));
        graph.forEach(model::node);
        return model.predictor(predictor.items().stream().map(Yaml::text).toArray(String[]::new))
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
        likelihood.entries("family", "link", "thresholds").forEach((key, value) -> {
            switch (key) {
                case "link" -> model.link(value.choice(value.text(), "link", Link.values()));
                case "thresholds" -> model.thresholds(prior(value));
                default -> value.choice(value.text(), "family", List.of("cumulative"));
            }
        });
    }

    private Map<String, Integer> lines(Yaml predictor) {
        Map<String, Integer> lines = new HashMap<>();
        BiConsumer<String, Yaml> note = (path, value) -> {
            lines.put(path, value.line());
            value.items().forEach(item -> lines.put(path + "/" + item.text(), item.line()));
        };
        note.accept("predictor", predictor);
        declared.forEach((name, node) -> {
            lines.put(name, node.line());
            if (!node.isText()) {
                node.entries().forEach((key, value) -> note.accept(name + "/" + key, value));
            }
        });
        return lines;
    }

    private Node node(Yaml node) {
        String name = node.key();
        if (node.isText()) {
            return new Node.Scale(name, prior(node));
        }
        Map<String, Yaml> keys = node.entries("over", "covariates", "mean", "sd", "covariance", "scale");
        if (keys.containsKey("covariates")) {
            node.entries("covariates", "sd");
            return new Node.Coefficients(
                    name,
                    keys.get("covariates").items().stream().map(Yaml::text).toList(),
                    sd(node.require("sd", "1")));
        }
        if (keys.containsKey("covariance") && !keys.containsKey("over")) {
            node.entries("covariance", "sd", "scale");
            return new Node.CovarianceMatrix(name, covariance(node));
        }
        Yaml over = node.require("over", "object");
        Set<String> units = over.items().stream()
                .map(item -> item.choice(item.text(), "unit", List.of("object", "judge")))
                .collect(Collectors.toSet());
        String mean = keys.containsKey("mean") ? mean(keys.get("mean")) : null;
        if (!units.contains("object")) {
            throw over.error(
                    "an effect of the judge alone adds the same to both sides and cancels out of every comparison."
                            + " Use 'over: [judge, object]' for each judge's taste for each object.");
        }
        if (units.contains("judge")) {
            return new Node.JudgeEffect(name, mean, covariance(node));
        }
        node.entries("over", "mean", "sd");
        return new Node.ObjectEffect(name, mean, sd(node.require("sd", "3")));
    }

    /** A constant mean cancels out, so it is the same as none. */
    private static @Nullable String mean(Yaml value) {
        return Double.isNaN(Numbers.parse(value.text())) ? value.text() : null;
    }

    private Covariance covariance(Yaml node) {
        Map<String, Yaml> keys = node.entries();
        Yaml kind = keys.get("covariance");
        String word = kind == null ? "independent" : kind.text();
        if (kind != null && declared.containsKey(word) && !COVARIANCES.contains(word)) {
            node.entries("over", "mean", "covariance");
            return new Covariance.Named(word);
        }
        word = (kind == null ? node : kind).choice(word, "covariance", COVARIANCES);
        if (word.equals("unstructured")) {
            Yaml scale = node.entries("over", "mean", "covariance", "scale").get("scale");
            double value = scale == null ? Covariance.DEFAULT_SCALE : number(scale, scale.text());
            return (scale == null ? node : scale).located(() -> new Covariance.Unstructured(value));
        }
        Yaml sd = node.entries("over", "mean", "covariance", "sd").get("sd");
        if (word.equals("diagonal")) {
            return new Covariance.Diagonal(sd == null ? Prior.halfNormal(1) : prior(sd));
        }
        return new Covariance.Independent(sd == null ? Prior.halfNormal(1) : sd(sd));
    }

    private static Sd sd(Yaml value) {
        double number = Numbers.parse(value.text());
        if (!Double.isNaN(number)) {
            return value.located(() -> Sd.of(number));
        }
        return value.text().contains("(") ? prior(value) : Sd.of(value.text());
    }

    private static Prior prior(Yaml value) {
        Matcher call = CALL.matcher(value.text());
        if (!call.matches()) {
            throw value.error(Words.quote(value.key()) + " needs a prior with one number, such as half-normal(1), not "
                    + Words.quote(value.text()) + ".");
        }
        Prior.Family family = value.choice(call.group(1), "prior", Prior.Family.values());
        double scale = number(value, call.group(2));
        return value.located(() -> new Prior(family, scale));
    }

    private static double number(Yaml place, String text) {
        double number = Numbers.parse(text);
        if (Double.isNaN(number)) {
            throw place.error(
                    Words.quote(text) + " is not a number. Give one, with a point for decimals, such as 2.5.");
        }
        return number;
    }
}
