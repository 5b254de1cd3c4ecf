package dev.pairworth.model;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks what can be checked of a graph without data. It goes by the nodes' {@link Traits}, and knows no kind. */
final class GraphCheck {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]*");
    private static final Set<String> RESERVED = Set.of(
            "threshold", "predictor", "noise", "likelihood", "error_variance", "error_sd", "log_tie", "log_grade");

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
        nodes.forEach(node -> node.check(model));
        checkPredictor();
        requireOne(model.nodes(Trait.MIXES_JUDGES), "one set of latent classes");
        requireOne(model.nodes(Trait.SCALES_WORTHS), "one reliability for each judge");
        requireOne(model.nodes(Trait.CORRELATES_ERRORS), "one set of nests");
        requireOne(model.nodes(Trait.JOINT), "one node of patterns, overdispersion or missing answers");
        model.nodes(Trait.JOINT).forEach(this::checkJoint);
        for (Node node : model.nodes(Trait.RANKS_CATEGORIES)) {
            String column = node.covariates().get(0);
            requireOne(model.nodesBy(column), "one node by " + Words.quote(column));
        }
        model.threshold().forEach(name -> checkScaling(Position.THRESHOLD, name));
        model.noise().forEach(name -> checkScaling(Position.NOISE, name));
        for (Node node : nodes) {
            if (!reached.contains(node.name())) {
                throw origin.error(
                        node.name(),
                        "nothing uses " + Words.quote(node.name()) + ". "
                                + (servesOthers(node) ? "Name it in another node" : "Add it to the predictor")
                                + ", or remove it.");
            }
        }
    }

    private void checkJoint(Node joint) {
        String name = Words.quote(joint.name());
        if (!model.family().isGraded() || Double.isFinite(model.halfLife())) {
            throw origin.error(
                    joint.name(),
                    name + " needs graded outcomes that count in full. Remove it, or the "
                            + (model.family().isGraded() ? "half-life." : "family 'margin'."));
        }
        boolean conditional = joint.has(Trait.CONDITIONS_WORTHS);
        for (Node node : model.nodes().values()) {
            if (conditional ? !node.has(Trait.SUITS_PATTERNS) : node.has(Trait.MIXES_JUDGES)) {
                throw origin.error(
                        joint.name(),
                        name + " cannot stand beside " + Words.quote(node.name())
                                + (conditional
                                        ? ": a pattern takes only worths, and covariates of"
                                                + " objects and judges. Leave out that node,"
                                                + " or the --cluster or --by that adds it, or use --model thurstonian."
                                        : ", for latent classes take a judge's answers as independent."
                                                + " Remove one of the two."));
            }
        }
    }

    private void requireOne(List<Node> nodes, String what) {
        nodes.stream().skip(1).findFirst().ifPresent(node -> {
            throw origin.error(node.name(), "a model has " + what + ". Remove " + Words.quote(node.name()) + ".");
        });
    }

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !RESERVED.contains(name) && !name.equals("worth");
    }

    private void checkName(Node node) {
        if (!NAME.matcher(node.has(Trait.COEFFICIENTS) ? Covariate.stem(node.name()) : node.name())
                .matches()) {
            throw origin.error(
                    node.name(),
                    Words.quote(node.name())
                            + " cannot name a node. Start with a letter, then use letters, digits, - and _.");
        }
        node.checkName(model);
        if (RESERVED.contains(node.name()) || (node.name().equals("worth") && !node.has(Trait.OVER_OBJECTS))) {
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
                case "sd", "step" -> may(parent, Position.SD) ? "" : "a number, or a node such as half-normal(1)";
                case "covariance" -> may(parent, Position.COVARIANCE) ? "" : "a covariance";
                default -> mayBeMean(parent) ? "" : "a node with covariates, or a node over objects";
            };
            if (!wanted.isEmpty()) {
                throw origin.error(
                        node.name() + "/" + key,
                        Words.quote(name) + " cannot be the " + key + " of " + Words.quote(node.name()) + ". Use "
                                + wanted + ".");
            }
        });
    }

    private boolean mayBeMean(Node node) {
        return may(node, Position.MEAN) || (origin.saved() && may(node, Position.SAVED_MEAN));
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
            Node node = model.node(name);
            if (servesOthers(node)) {
                throw origin.error(
                        path,
                        Words.quote(name) + " describes variation and cannot be added to a comparison."
                                + " List the node that uses it instead.");
            }

            if (!may(node, Position.PREDICTOR)) {
                throw origin.error(path, Words.quote(name) + " acts on the error. List it under 'noise'.");
            }
            reach(node, path);
        }
    }

    private void checkScaling(Position position, String name) {
        String list = Words.keyword(position);
        String path = list + "/" + name;
        requireNode(path, name);
        Node node = model.node(name);
        if (!may(node, position)) {
            throw origin.error(
                    path,
                    Words.quote(name) + " cannot be under " + Words.quote(list) + ". That takes covariates, smooths,"
                            + " and effects for groups such as 'over: judge', without a mean.");
        }
        if (position == Position.THRESHOLD && !model.family().isGraded()) {
            throw origin.error(path, "margins have no threshold. List the node under 'noise', or remove it.");
        }
        reach(node, path);
    }

    private void reach(Node node, String path) {
        if (!reached.add(node.name()) && !may(node, Position.SD)) {
            throw origin.error(
                    path,
                    Words.quote(node.name())
                            + " would count twice, for a node's mean enters the predictor along with the node."
                            + " Use it in one place only.");
        }
        node.parents().values().forEach(parent -> reach(model.node(parent), path));
    }

    private static boolean servesOthers(Node node) {
        return may(node, Position.SD) || may(node, Position.COVARIANCE);
    }

    private static boolean may(Node node, Position position) {
        return node.traits().positions().contains(position);
    }
}
