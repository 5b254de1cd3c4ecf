package dev.pairworth.design.bind;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.Questions;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.design.Orders;
import dev.pairworth.design.Worths;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.design.likelihood.Outcomes;
import dev.pairworth.design.order.OrderFamilies;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Turns a model and comparisons into a design, in two stages. First each node is settled: it learns from the fitted
 * comparisons what must then stay fixed, such as a covariate's levels. Then the settled nodes are bound, to those
 * comparisons or to others: they say what keeps rows apart, and add their blocks. It knows no kind of node.
 */
public final class Binder {
    private final Model model;
    private final Catalogue catalogue;
    private final Outcomes outcomes;
    private final ModelFrame frame;
    private final List<SettledNode> nodes = new ArrayList<>();

    /** The fitted comparisons, followed by the unanswered pairs if a node has asked for those. */
    private Comparisons rowSource;

    private Binder(Model model, Comparisons data) {
        this.model = model;
        catalogue = new Catalogue(data);
        rowSource = data;
        outcomes = new Outcomes(model.family(), data);
        frame = new ModelFrame(model, data, catalogue.names(), this::bind);
    }

    /** The design of the fitted comparisons. The function settles a node of any kind. */
    public static Design design(Model model, Comparisons data, BiFunction<Node, Binder, SettledNode> kinds) {
        if (data.hasRankings()) {
            OrderFamilies.requireUtilities(model);
        }
        Binder binder = new Binder(model, data);
        model.nodes().values().forEach(node -> binder.nodes.add(kinds.apply(node, binder)));
        if (data.hasHome() && !model.columns().contains(Comparisons.HOME)) {
            binder.frame.notice(
                    "The data say who was at home, but the model has no node with the covariate 'home'.",
                    Message.when(!model.has(Trait.CONDITIONS_WORTHS), " Add ", Flag.ADJUST.set(Comparisons.HOME), "."));
        }
        if (!model.threshold().isEmpty() && data.grades().thresholds() == 0) {
            throw binder.error(
                    "threshold",
                    "the outcomes are only wins and losses, so there is no threshold to vary."
                            + " Remove 'threshold' and its nodes, or take a model without them, such as thurstonian.");
        }
        Design design = binder.rowSource.size() == data.size()
                ? binder.bind(data, binder.frame.ageing())
                : binder.bindWithUnanswered(data);
        design.orders().ifPresent(orders -> OrderFamilies.requireScorable(data, orders));
        return design;
    }

    public ModelFrame frame() {
        return frame;
    }

    /** The covariates of the fitted comparisons. */
    public Catalogue catalogue() {
        return catalogue;
    }

    /** Makes the unanswered pairs rows of the design too. Returns the fitted comparisons, followed by those. */
    public Comparisons includeUnanswered() {
        rowSource = Questions.of(catalogue.data());
        return rowSource;
    }

    /** A node's covariates, as they would enter a channel. */
    public Terms terms(Node node, Channel channel) {
        Terms terms = new Terms(catalogue, frame, node.name(), channel);
        node.covariates().forEach(terms::add);
        return terms;
    }

    public void requireJudges(String node) {
        if (catalogue.data().judges().isEmpty()) {
            throw error(
                    node,
                    Words.quote(node) + " gives each judge effects of their own, but "
                            + catalogue.data().reading().source()
                            + " names no judges. Add a 'judge' column, or use a model without judges,"
                            + " such as tournament. To keep the rest of this model, remove "
                            + Words.quote(node) + " from its file, which 'pairworth model' prints for a preset.");
        }
    }

    /** Refuses rankings and choices, for a node that belongs to pairs. */
    public void requirePairs(String node, String message) {
        if (catalogue.data().hasRankings()) {
            throw error(node, message);
        }
    }

    /** An error at a place in the model. The path is a node's name, and perhaps one of its keys after a slash. */
    public InputException error(String path, Object... parts) {
        return model.origin().error(path, parts);
    }

    /**
     * Unanswered pairs become rows without weight, so that every effect has values for them, and stay out of the
     * design's data.
     */
    private Design bindWithUnanswered(Comparisons data) {
        Design all = bind(rowSource, row -> row < data.size() ? 1 : 0);
        return new Design(
                data,
                all.rows().ofFirst(data.size()),
                all.likelihood(),
                all.orders(),
                all.blocks(),
                all.curves(),
                all.layout(),
                frame);
    }

    private Design bind(Comparisons data, IntToDoubleFunction ageing) {
        RowKeys keys = new RowKeys(data, frame);
        // Every node must have said what keeps rows apart before any can add its blocks over the merged rows.
        List<Consumer<Allocation>> blockAdders =
                nodes.stream().map(node -> node.read(keys)).toList();
        Allocation allocation = new Allocation(
                frame,
                new Sides(data, keys.rows(outcomes.margins(data), rowShares(data, ageing))),
                outcomes.likelihood(data.grades(), model.link()));
        blockAdders.forEach(step -> step.accept(allocation));
        Design design = allocation.design(nests -> data.hasRankings()
                ? Optional.of(Orders.of(data, allocation.sides().rows(), ageing, OrderFamilies.of(model, nests)))
                : Optional.empty());
        if (Worths.of(design).isEmpty() && !Profiles.areIn(data)) {
            throw error(
                    "predictor",
                    "nothing in the predictor tells the objects apart, so there is nothing to rank."
                            + " Add a node such as 'worth: {over: object, sd: 3}'.");
        }
        return design;
    }

    /** The factor on each row's count: its ageing, and in rankings the pairs that its observation is worth. */
    private static IntToDoubleFunction rowShares(Comparisons data, IntToDoubleFunction ageing) {
        if (!data.hasRankings()) {
            return ageing;
        }
        double[] pairs = Orders.pairEquivalents(data);
        return row -> pairs[row] * ageing.applyAsDouble(row);
    }
}
