package dev.pairworth.design.order;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Nests;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.design.Orders;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Family;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Chooses the likelihood that a model has for rankings and choices, and refuses what has no meaning for them. */
public final class OrderFamilies {
    private OrderFamilies() {}

    /** A likelihood for up to so many alternatives. */
    public static IntFunction<OrderLikelihood> of(Model model, Optional<Nests> nests) {
        if (model.family() instanceof Family.BestWorst family) {
            return longest -> new BestWorst(longest, family.sequential());
        }
        if (nests.isPresent()) {
            return longest -> new NestedLogit(longest, nests.get());
        }
        return model.link() == Link.PROBIT ? NormalOrder::new : PlackettLuce::new;
    }

    /** Every alternative must have a utility of its own, whatever stands beside it. */
    public static void requireUtilities(Model model) {
        BiFunction<String, Message, InputException> error = (path, cause) ->
                model.origin().error(path, "these data rank more than two alternatives at a time, and ", cause);
        if (!model.family().suitsRankings()) {
            throw error.apply(
                    "likelihood",
                    Message.of(
                            "this family is for the grades or the margin of a pair. Use ",
                            Flag.MODEL.set("plackett-luce"),
                            " or thurstone."));
        }
        if (model.link() == Link.CAUCHIT) {
            throw error.apply(
                    "likelihood",
                    Message.of(
                            "they have no likelihood under the cauchit link. Use ",
                            Flag.LINK.set("logit"),
                            " or probit."));
        }
        if (!model.threshold().isEmpty()) {
            throw error.apply(
                    "threshold",
                    Message.of("a shared place there is an order that is not known,"
                            + " which has no threshold. Remove 'threshold' and its nodes."));
        }
        for (Node node : model.nodes().values()) {
            if (model.noise().contains(node.name()) && !node.has(Trait.CORRELATES_ERRORS)) {
                throw error.apply(
                        node.name(),
                        Message.of(Words.quote(node.name()) + " scales the error of a pair. Remove it;"
                                + " judges' reliabilities or nests can take its place."));
            }
            if (node.has(Trait.PAIRS_ONLY)
                    || (!node.has(Trait.NAMES_COLUMNS)
                            && Covariate.products(node)
                                    .flatMap(List::stream)
                                    .anyMatch(factor ->
                                            Covariate.relative(factor.column()).isPresent()))) {
                throw error.apply(
                        node.name(),
                        Message.of(Words.quote(node.name())
                                + " belongs to a pair, so it gives no alternative a utility of its own. Remove it."));
            }
        }
    }

    /** Refuses the first observation that the likelihood cannot take. */
    public static void requireScorable(Comparisons data, Orders orders) {
        OrderLikelihood likelihood = orders.likelihood();
        for (int o = 0; o < orders.starts().length; o++) {
            Optional<Message> obstacle = likelihood.obstacle(orders.all().get(orders.orderOf()[o]));
            if (obstacle.isPresent()) {
                String spelled = Words.quote(data.observations().get(o).spelled());
                throw InputException.at(data.reading().source(), 0, "it holds " + spelled + ", but ", obstacle.get());
            }
        }
    }
}
