package dev.pairworth.node.independent;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Sds;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Recipe;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds a value for each group of some units. */
public final class GroupBinder {
    private GroupBinder() {}

    public static SettledNode settle(Node node, List<String> over, @Nullable String times, Sd sd, Binder binder) {
        Catalogue catalogue = binder.catalogue();
        Comparisons data = catalogue.data();
        Channel channel = binder.frame().channel(node.name());
        Terms lookup = new Terms(catalogue, binder.frame(), node.name(), channel);
        if (over.contains(Catalogue.JUDGE)) {
            binder.requireJudges(node.name());
        }
        Optional<Recipe> multiplier = Optional.ofNullable(times).map(lookup::multiplier);
        if (Comparisons.HOME.equals(times) && !data.hasHome()) {
            return SettledNode.NONE;
        }
        Grouping.Plan plan = new Grouping.Plan(
                node.name(),
                channel,
                over.stream()
                        .map(unit -> unit.equals("pair")
                                ? Optional.<Catalogue.Entry>empty()
                                : Optional.of(lookup.unit(unit)))
                        .toList(),
                multiplier);
        boolean forFirst =
                plan.channel() == Channel.MEAN && !plan.hasPair() && !new Grouping(plan, catalogue).isSided();
        if (forFirst
                && !plan.has(Catalogue.Unit.ROW)
                && multiplier
                        .filter(recipe -> recipe.on(catalogue).variesByRow())
                        .isEmpty()) {
            throw binder.error(
                    node.name() + "/over",
                    Words.quote(node.name()) + " describes only the judge, so it cancels out of every comparison."
                            + " Add 'object' to its units, or list it under 'threshold' or 'noise'.");
        }
        if (forFirst && data.reading().winnerFirst()) {
            throw binder.error(
                    node.name() + "/over",
                    Words.quote(node.name()) + " counts for the first side, but "
                            + data.reading().source() + " lists the winner first. Add 'object' to its units.");
        }
        plan.units().stream()
                .flatMap(Optional::stream)
                .forEach(entry -> binder.frame().addGroupedColumn(entry.name()));
        return keys -> {
            Grouping grouping = new Grouping(plan, keys.catalogue());
            keys.separate(grouping.distinctions(), grouping.variesByJudge());
            return allocation -> bind(plan, grouping.bind(allocation.sides().rows()), sd, allocation);
        };
    }

    private static void bind(Grouping.Plan plan, Grouping.Bound bound, Sd sd, Allocation allocation) {
        EffectLevels.Groups groups = bound.levels();
        Sds sds = allocation.sds(plan.name() + ".sd", sd, groups.size());
        IndependentEffect.add(
                allocation,
                plan.name(),
                plan.channel(),
                allocation.allocate(plan.name(), "groups", Allocation.PLAIN, groups.size(), groups.labels()),
                groups,
                bound.loading(),
                sds);
    }
}
