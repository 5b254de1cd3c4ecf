package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Block;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Sds;
import dev.pairworth.model.Prior;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.series.SeriesEffect;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A design split by where its effects enter.
 *
 * @param lead the design without the effects in other channels and their sds, which leaves what is measured on
 *     the latent scale
 */
record Channels(Design whole, Design lead, List<Effect> others) {
    static Channels of(Design design) {
        List<Effect> others = design.effects().stream()
                .filter(effect -> effect.channel() != Channel.MEAN)
                .toList();
        Set<Integer> offsets = new HashSet<>();
        others.forEach(effect -> offsets.add(effect.offset()));
        design.blocks(IndependentEffect.class).stream()
                .filter(effect ->
                        effect.channel() != Channel.MEAN && effect.sds().estimated())
                .forEach(effect -> offsets.add(effect.sds().slots()[0]));
        List<Block> blocks = design.blocks().stream()
                .filter(block -> block.size() == 0 || !offsets.contains(block.offset()))
                .toList();
        return new Channels(design, design.withBlocks(blocks), others);
    }

    boolean hasMoves() {
        return others.stream()
                .allMatch(effect -> effect instanceof IndependentEffect own
                        && CautionMove.suits(own, whole.rows())
                        && (!own.sds().estimated() || hasOwnSd(own)));
    }

    /** Whether one unknown sd governs all of an effect's values and no others. */
    boolean hasOwnSd(IndependentEffect effect) {
        int[] slots = effect.sds().slots();
        return slots.length > 0
                && Arrays.stream(slots).allMatch(slot -> slot == slots[0])
                && Stream.concat(
                                        whole.blocks(IndependentEffect.class).stream()
                                                .map(IndependentEffect::sds),
                                        whole.blocks(SeriesEffect.class).stream()
                                                .flatMap(series -> Stream.of(
                                                        series.steps().sd(),
                                                        series.steps().step())))
                                .filter(sds -> Arrays.stream(sds.slots()).anyMatch(slot -> slot == slots[0]))
                                .count()
                        == 1;
    }

    /** The prior of an sd, if that is unknown. */
    Optional<Prior> prior(Sds sds) {
        return whole.blocks(PositiveBlock.class).stream()
                .filter(scales -> sds.estimated() && scales.reported().containsValue(sds.slots()[0]))
                .map(PositiveBlock::prior)
                .findFirst();
    }
}
