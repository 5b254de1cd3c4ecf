package dev.pairworth.model;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Checks what can be checked of a graph without data. */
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
        nodes.forEach(this::checkCovariates);
        checkPredictor();
        requireOne(Node.Classes.class::isInstance, "one set of latent classes");
        requireOne(Reliability.class::isInstance, "one reliability for each judge");
        requireOne(Nesting.class::isInstance, "one set of nests");
        requireOne(Model::isJoint, "one node of patterns, overdispersion or missing answers");
        nodes.stream().filter(Model::isJoint).forEach(this::checkJoint);
        for (Node node : nodes) {
            if (node instanceof Categories by) {
                requireOne(
                        other -> other instanceof Categories same && same.isBy(by.column()),
                        "one node by " + Words.quote(by.column()));
            }
        }
        model.threshold().forEach(name -> checkScaling("threshold", name));
        model.noise().forEach(name -> checkScaling("noise", name));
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

    private void checkJoint(Node joint) {
        String name = Words.quote(joint.name());
        if (model.family() instanceof Family.Margin || Double.isFinite(model.halfLife())) {
            throw origin.error(
                    joint.name(),
                    name + " needs graded outcomes that count in full. Remove it, or the "
                            + (model.family() instanceof Family.Margin ? "family 'margin'." : "half-life."));
        }
        for (Node node : model.nodes().values()) {
            boolean suits = joint instanceof Patterns
                    ? node.equals(joint) || suitsPatterns(node)
                    : !(node instanceof Node.Classes);
            if (!suits) {
                throw origin.error(
                        joint.name(),
                        name + " cannot stand beside " + Words.quote(node.name())
                                + (joint instanceof Patterns
                                        ? ": a pattern takes only worths, and covariates of objects and judges. Leave out that node, or the --cluster or --by that adds it, or use --model thurstonian."
                                        : ", for latent classes take a judge's answers as independent. Remove one of the two."));
            }
        }
    }

    /** Whether its values are the same for any comparisons of the objects, so that pairs without an answer have leads too. */
    private static boolean suitsPatterns(Node node) {
        return node instanceof Node.Scale
                || node instanceof Node.ObjectEffect
                || node instanceof Node.RelatedEffect
                || node instanceof Node.Coefficients
                || node instanceof Node.Smooth
                || node instanceof Node.Aspects;
    }

    private void requireOne(Predicate<Node> kind, String what) {
        model.nodes().values().stream().filter(kind).skip(1).findFirst().ifPresent(node -> {
            throw origin.error(node.name(), "a model has " + what + ". Remove " + Words.quote(node.name()) + ".");
        });
    }

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !RESERVED.contains(name) && !name.equals("worth");
    }

    private void checkName(Node node) {
        if (!NAME.matcher(node instanceof Node.Coefficients ? Covariate.stem(node.name()) : node.name())
                .matches()) {
            throw origin.error(
                    node.name(),
                    Words.quote(node.name())
                            + " cannot name a node. Start with a letter, then use letters, digits, - and _.");
        }
        if (node instanceof Node.GroupEffect effect
                && effect.over().equals(List.of("judge"))
                && effect.times() == null
                && !model.threshold().contains(node.name())
                && !model.noise().contains(node.name())) {
            throw origin.error(
                    node.name() + "/over",
                    "an effect of the judge alone adds the same to both sides and cancels out of every comparison."
                            + " Use 'over: [judge, object]' for each judge's taste for each object, or list the node under 'threshold' or 'noise'.");
        }
        if (node instanceof Node.GroupEffect effect && node.name().equals("worth")) {
            throw origin.error(
                    "worth/over",
                    "'worth' has one value for each object, not for " + Words.and(effect.over())
                            + ". Did you mean 'object'? Otherwise rename the node.");
        }
        if (RESERVED.contains(node.name()) || (node.name().equals("worth") && !node.isOverObjects())) {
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
                case "sd", "step" -> parent instanceof Node.Scale ? "" : "a number, or a node such as half-normal(1)";
                case "covariance" -> parent instanceof Node.CovarianceMatrix ? "" : "a covariance";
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

    /** Cycles give no object a value, but a saved fit that has them as a mean must still open. */
    private boolean mayBeMean(Node node) {
        return node.isOverObjects()
                || node instanceof Node.Coefficients
                || node instanceof Node.Smooth
                || node instanceof Node.Aspects
                || node instanceof Node.Classes
                || node instanceof IdealPoints
                || node instanceof Node.GroupEffect
                || (node instanceof Cycles && origin.saved());
    }

    private void checkCovariates(Node node) {
        if (node instanceof Nesting && (model.link() != Link.LOGIT || !(model.family() instanceof Family.Cumulative))) {
            throw origin.error(
                    node.name(),
                    "nests belong to the logit. Write 'likelihood: {link: logit}'; under the probit link, judges' tastes make objects alike.");
        }
        if (node instanceof Node.Aspects && model.link() != Link.LOGIT) {
            throw origin.error(
                    node.name(), "aspects give odds, so they need the logit link. Write 'likelihood: {link: logit}'.");
        }
        if (node instanceof Node.GroupEffect effect
                && (effect.over().isEmpty()
                        || Set.copyOf(effect.over()).size() < effect.over().size())) {
            throw origin.error(
                    node.name() + "/over",
                    Words.quote(node.name()) + " must list at least one unit, and each only once.");
        }
        if (!(node instanceof Node.Coefficients coefficients)) {
            return;
        }
        String path = node.name() + "/covariates";
        if (coefficients.covariates().isEmpty()) {
            throw origin.error(path, Words.quote(node.name()) + " has no covariates. Name at least one column.");
        }
        Set<List<Covariate>> seen = new HashSet<>();
        for (String covariate : coefficients.covariates()) {
            if (!seen.add(Covariate.parse(covariate))) {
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

            if (model.node(name) instanceof Node.Similarity || model.node(name) instanceof Nesting) {
                throw origin.error(path, Words.quote(name) + " acts on the error. List it under 'noise'.");
            }
            reach(model.node(name), path);
        }
    }

    private void checkScaling(String list, String name) {
        String path = list + "/" + name;
        requireNode(path, name);
        Node node = model.node(name);
        boolean fits = node instanceof Node.Coefficients
                || node instanceof Node.GroupEffect
                || node instanceof Node.Smooth
                || (node instanceof Node.ObjectEffect effect && effect.mean() == null && !name.equals("worth"))
                || ((node instanceof Node.Similarity || node instanceof Nesting) && list.equals("noise"));
        if (!fits) {
            throw origin.error(
                    path,
                    Words.quote(name) + " cannot be under " + Words.quote(list)
                            + ". That takes covariates, smooths, and effects for groups such as 'over: judge', without a mean.");
        }
        if (list.equals("threshold") && model.family() instanceof Family.Margin) {
            throw origin.error(path, "margins have no threshold. List the node under 'noise', or remove it.");
        }
        reach(node, path);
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
