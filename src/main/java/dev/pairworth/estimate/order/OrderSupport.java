package dev.pairworth.estimate.order;

import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.result.Method;
import org.jspecify.annotations.Nullable;

/** What keeps a method from fitting rankings and choices with judges' effects. */
public final class OrderSupport {
    /** Two alternatives more make an orthant's probability some eighty times as costly. */
    private static final int MOST_ALTERNATIVES = 6;

    private OrderSupport() {}

    /** For maximum or pairwise likelihood; null if nothing does. */
    public static @Nullable String obstacle(Design design, Method method) {
        Orders orders = design.orders().orElseThrow();
        boolean oneEach = UtilityScale.hasOneEach(design.data());
        if (design.data().teams().isPresent()) {
            return "it has random effects, and its sides are teams";
        }
        if (!design.isLatentNormal() || !design.hasOnlyMean()) {
            return "judges' effects in rankings and choices are integrated out only under the probit link";
        }
        if (!design.data().hasWholeCounts() || design.frame().ages()) {
            return "the method takes a judge's observations whole, and here some count only in part";
        }
        if (oneEach
                && !UtilityScale.suits(design)
                && !(design.tastes(TasteCovariance.Structure.DIAGONAL).isEmpty()
                        && design.tastes(TasteCovariance.Structure.UNSTRUCTURED).isEmpty())) {
            return "with one observation for each judge, these tastes cannot be told from the errors";
        }
        if (method == Method.PAIRWISE) {
            // Taking the known comparisons alone would select them by their outcomes, and bias the estimate.
            return orders.all().stream().allMatch(order -> order.places() == order.size())
                    ? null
                    : "it needs the order of every two alternatives, which choices and shared places do not give";
        }
        if (!oneEach) {
            return "it has judge effects, and the full likelihood takes only one ranking or choice for each judge";
        }
        return orders.all().stream().mapToInt(Order::size).allMatch(size -> size <= MOST_ALTERNATIVES)
                ? null
                : "with judge effects, the full likelihood takes at most " + MOST_ALTERNATIVES
                        + " alternatives at a time";
    }
}
