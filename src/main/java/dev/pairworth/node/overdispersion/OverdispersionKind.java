package dev.pairworth.node.overdispersion;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Partition;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.RowKeys;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Overdispersion;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Words;
import java.util.List;

/** Overdispersed counts. A unit is the comparisons of one judge and pair that nothing in the model tells apart. */
public final class OverdispersionKind extends NodeKind<Overdispersion> {
    public OverdispersionKind() {
        super(Overdispersion.class, "overdispersion group");
    }

    @Override
    public Overdispersion read(Declaration node) {
        return new Overdispersion(
                node.name(), node.require("overdispersion", "half-normal(1)").prior(), node.text("group"));
    }

    @Override
    public SettledNode settle(Overdispersion node, Binder binder) {
        Comparisons data = binder.catalogue().data();
        binder.requirePairs(
                node.name(),
                "overdispersion is for the counts of pairs, and these data rank more than two alternatives at a time."
                        + " Remove " + Words.quote(node.name())
                        + ", and use --cluster for observations that go together.");
        if (!data.hasWholeCounts()) {
            throw binder.error(
                    node.name(),
                    "overdispersion needs whole counts, and some are fractional. Give whole ones, and keep ties with ",
                    Flag.TIES.set("model"),
                    ".");
        }
        node.group().ifPresent(column -> {
            if (Partition.find(data, column).isEmpty()) {
                throw binder.error(
                        node.name() + "/group",
                        data.reading().source() + " has no column " + Words.quote(column)
                                + " that groups the comparisons. Add it, or remove 'group'.");
            }
            binder.frame().addGroupedColumn(column);
        });
        return keys -> {
            node.group()
                    .flatMap(column -> Partition.find(keys.catalogue().data(), column))
                    .ifPresent(column -> keys.separate(List.of((row, turned) -> column.codes()[row]), false));
            keys.separate(List.of(), !keys.catalogue().data().judges().isEmpty());
            return allocation -> {
                PositiveBlock scale =
                        allocation.addScales(node.name(), "overdispersion", List.of(node.name()), node.prior());
                allocation.add(new DirichletCounts(
                        node.name(), scale.offset(), units(allocation.sides().data(), keys)));
            };
        };
    }

    /**
     * Wins and losses of one pair are different rows of the design, so the keys are taken with the earlier side first.
     */
    private static Partition units(Comparisons data, RowKeys keys) {
        List<Rows.Distinction> distinctions = keys.distinctions();
        int[] key = new int[3 + 2 * distinctions.size()];
        Tally units = new Tally(key.length);
        int[] codes = new int[data.size()];
        for (int r = 0; r < codes.length; r++) {
            key[0] = data.judges().isEmpty() ? 0 : data.judge(r);
            key[1] = Math.min(data.first(r), data.second(r));
            key[2] = Math.max(data.first(r), data.second(r));
            for (int k = 0; k < distinctions.size(); k++) {
                long bits = Double.doubleToLongBits(distinctions.get(k).at(r, data.first(r) != key[1]) + 0.0);
                key[3 + 2 * k] = (int) bits;
                key[4 + 2 * k] = (int) (bits >>> Integer.SIZE);
            }
            codes[r] = units.add(key, 1);
        }
        return new Partition("pair", Allocation.numbered(units.size()), codes);
    }
}
