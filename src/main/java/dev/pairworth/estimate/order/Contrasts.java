package dev.pairworth.estimate.order;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Order;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The distinct differences between two alternatives' utilities, numbered as they are first asked for. */
final class Contrasts {
    private final Unknowns unknowns;
    private final Map<Item, Integer> numbers = new HashMap<>();
    private final List<Item> items = new ArrayList<>();

    Contrasts(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    /** The number of the contrast of one position in an order over another. */
    int number(Order order, int above, int below) {
        Item sum = step(order, above, above < below);
        for (int at = above + Integer.signum(below - above); at != below; at += Integer.signum(below - above)) {
            sum = chained(sum, step(order, at, above < below));
        }
        return numbers.computeIfAbsent(sum, item -> {
            items.add(item);
            return items.size() - 1;
        });
    }

    Expr mean(int contrast) {
        return items.get(contrast).get(Channel.MEAN);
    }

    /** What one judge's effects give two contrasts in common, in terms of the moments. */
    Expr covariance(int a, int b) {
        return unknowns.random().covariance(items.get(a), items.get(b), false);
    }

    /** What the errors give two contrasts of one observation in common. Each alternative's has variance 1/2. */
    double errorCovariance(int a, int b) {
        return 0.5
                * (sign(items.get(a), items.get(b).first())
                        - sign(items.get(a), items.get(b).second()));
    }

    private static int sign(Item item, int side) {
        return side == item.first() ? 1 : side == item.second() ? -1 : 0;
    }

    /** The lead of a position over the next, or over the one before. */
    private Item step(Order order, int position, boolean forward) {
        int row = order.rows()[forward ? position : position - 1];
        return unknowns.item(row >= 0 ? row : ~row, (row >= 0) != forward);
    }

    private static Item chained(Item a, Item b) {
        List<Expr> channels = new ArrayList<>(a.channels());
        channels.set(Channel.MEAN.index(), a.get(Channel.MEAN).add(b.get(Channel.MEAN), 1));
        List<LinearForm> groups = IntStream.range(0, a.groups().size())
                .mapToObj(g -> a.groups().get(g).plus(b.groups().get(g), 1))
                .toList();
        return new Item(a.first(), b.second(), channels, groups);
    }
}
