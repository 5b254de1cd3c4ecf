package dev.pairworth.model;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks what can be checked of a graph without data. */
final class GraphCheck {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]*");
    private static final Set<String> RESERVED = Set.of("threshold", "predictor", "error_variance");

    private final Model model;
    private final Origin origin;
    private final Set<String> reached = new HashSet<>();

    GraphCheck(Model model) {
        this.model = model;
        this.origin = model.origin();
    }

    void run() {
        Collection<Node> nodes = model.nodes().values();
        nodes.forEach(this::checkName);
        nodes.forEach(node -> node.parents().forEach((key, parent) -> requireNode(node.name() + "/" + key, parent)));
        nodes.forEach(node -> checkAcyclic(node, new ArrayList<>()));
        nodes.forEach(this::checkParentKinds);
        nodes.forEach(this::checkCovariates);
        checkPredictor();
        for (Node node : nodes) {
            if (!reached.contains(node.name())) {
                throw origin.error(
                        node.name(),
                        "nothing uses " + Words.quote(node.name()) + ". "
                                + (isGaussian(node) ? "Add it to the predictor" : "Name it in another node")
                                + ", or remove it.");
            }
        }
    }

    private void checkName(Node node) {
        if (!NAME.matcher(node.name()).matches()) {
            throw origin.error(
                    node.name(),
                    Words.quote(node.name())
                            + " cannot name a node. Start with a letter, then use letters, digits, - and _.");
        }
        if (RESERVED.contains(node.name()) || (node.name().equals("worth") && !(node instanceof Node.ObjectEffect))) {
            throw origin.error(
                    node.name(),
                    "the name " + Words.quote(node.name()) + " has a meaning of its own. Rename the node.");
        }
    }

    private void requireNode(String path, String name) {
        if (!model.nodes().containsKey(name)) {
            throw origin.error(
                    path,
                    "there is no node " + Words.quote(name) + ". "
                            + Spelling.suggest(name, model.nodes().keySet()));
        }
    }

    private void checkAcyclic(Node node, List<String> path) {
        boolean closes = path.contains(node.name());
        path.add(node.name());
        if (closes) {
            throw origin.error(
                    node.name(),
                    "the nodes form a cycle: "
                            + String.join(" -> ", path.subList(path.indexOf(node.name()), path.size()))
                            + ". A node cannot depend on itself; remove one of these references.");
        }
        node.parents().values().forEach(parent -> checkAcyclic(model.node(parent), path));
        path.remove(path.size() - 1);
    }

    private void checkParentKinds(Node node) {
        node.parents().forEach((key, name) -> {
            Node parent = model.node(name);
            String wanted = switch (key) {
                case "sd" -> parent instanceof Node.Scale ? "" : "a number, or a node such as half-normal(1)";
                case "covariance" -> parent instanceof Node.CovarianceMatrix ? "" : "a covariance";
                default ->
                    parent instanceof Node.Coefficients || parent instanceof Node.ObjectEffect
                            ? ""
                            : "a node with covariates, or a node over objects";
            };
            if (!wanted.isEmpty()) {
                throw origin.error(
                        node.name() + "/" + key,
                        Words.quote(name) + " cannot be the " + key + " of " + Words.quote(node.name()) + ". Use "
                                + wanted + ".");
            }
        });
    }

    private void checkCovariates(Node node) {
        if (!(node instanceof Node.Coefficients coefficients)) {
            return;
        }
        String path = node.name() + "/covariates";
        if (coefficients.covariates().isEmpty()) {
            throw origin.error(path, Words.quote(node.name()) + " has no covariates. Name at least one column.");
        }
        Set<List<Factor>> seen = new HashSet<>();
        for (String covariate : coefficients.covariates()) {
            if (!seen.add(Factor.parse(covariate))) {
                throw origin.error(path + "/" + covariate, Words.quote(covariate) + " is listed twice. Remove one.");
            }
        }
    }

    private void checkPredictor() {
        if (model.predictor().isEmpty()) {
            throw origin.error(
                    "predictor",
                    "the predictor is empty. List the nodes that drive a comparison, as in 'predictor: [worth]'.");
        }
        for (String name : model.predictor()) {
            String path = "predictor/" + name;
            requireNode(path, name);
            if (!isGaussian(model.node(name))) {
                throw origin.error(
                        path,
                        Words.quote(name)
                                + " describes variation and cannot be added to a comparison. List the node that uses it instead.");
            }
            reach(model.node(name), path);
        }
    }

    private void reach(Node node, String path) {
        if (!reached.add(node.name()) && !(node instanceof Node.Scale)) {
            throw origin.error(
                    path,
                    Words.quote(node.name())
                            + " would count twice, for a node's mean enters the predictor along with the node. Use it in one place only.");
        }
        node.parents().values().forEach(parent -> reach(model.node(parent), path));
    }

    private static boolean isGaussian(Node node) {
        return !(node instanceof Node.Scale || node instanceof Node.CovarianceMatrix);
    }
}
