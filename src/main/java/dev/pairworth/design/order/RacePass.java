package dev.pairworth.design.order;

import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Worths;
import java.util.Arrays;
import java.util.Optional;

/** The pass of a Plackett-Luce model that has nothing but worths. It takes one exponential for each object, and needs no rows. */
record RacePass(Orders orders, PlackettLuce likelihood, int[] slots, double[] byObject, double[] byWorth)
        implements RowPass {
    static Optional<RowPass> of(Design design, PlackettLuce likelihood) {
        Worths worths = Worths.of(design);
        boolean plain = design.effects().size() == 1
                && design.data().teams().isEmpty()
                && worths.own().size() == 1
                && design.effects().get(0).size() == worths.objects()
                && worths.linear().isEmpty()
                && worths.others().isEmpty();
        return plain
                ? Optional.of(new RacePass(
                        design.orders().orElseThrow(),
                        likelihood,
                        worths.own().get(0).last(),
                        new double[worths.objects()],
                        new double[worths.objects()]))
                : Optional.empty();
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        Arrays.setAll(byObject, i -> state[slots[i]]);
        double top = Positions.largest(byObject, 0, slots.length);
        Arrays.setAll(byObject, i -> Math.exp(byObject[i] - top));
        Arrays.fill(byWorth, 0);
        double[] strengths = new double[orders.longest()];
        double[] slopes = new double[orders.longest()];
        double sum = 0;
        for (int o = 0; o < orders.size(); o++) {
            sum += add(orders.all().get(o), orders.weight()[o], strengths, slopes);
        }
        for (int i = 0; i < slots.length; i++) {
            gradient[slots[i]] += byWorth[i];
        }
        return sum;
    }

    private double add(Order order, double weight, double[] strengths, double[] slopes) {
        int[] objects = order.sides();
        for (int i = 0; i < objects.length; i++) {
            strengths[i] = byObject[objects[i]];
        }
        double log = likelihood.ofStrengths(order.ends(), strengths, slopes);
        for (int i = 0; i < objects.length; i++) {
            byWorth[objects[i]] += weight * slopes[i];
        }
        return weight * log;
    }
}
