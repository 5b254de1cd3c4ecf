package dev.pairworth.engine;

import dev.pairworth.design.Design;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Sds;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.node.aspects.AspectEffect;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.overdispersion.DirichletCounts;
import dev.pairworth.node.patterns.PatternBlock;
import dev.pairworth.node.series.SeriesEffect;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tests of a design that the rules in {@link Engines} make, where a {@link Feature} alone does not decide. */
final class Conditions {
    private Conditions() {}

    static boolean hasEffectsNotFixed(Design design) {
        return !design.effects().stream()
                .allMatch(effect -> effect instanceof AspectEffect
                        || (effect instanceof IndependentEffect own
                                && !own.sds().estimated()
                                && !own.perJudge()));
    }

    static boolean lacksRepeats(Design design) {
        return design.blocks(DirichletCounts.class).stream().anyMatch(counts -> !counts.hasRepeats(design.data()));
    }

    static Optional<String> obstacleToPseudoLikelihood(Design design) {
        return design.observationModel() instanceof PatternBlock patterns
                ? patterns.obstacleToPseudoLikelihood()
                : Optional.of(Feature.JOINT.fill(Feature.JOINT.phrase(), design));
    }

    /** Whether latent classes stand beside an estimated sd, aspects or other effects of judges. */
    static boolean hasMoreThanClasses(Design design) {
        return !design.blocks(PositiveBlock.class).stream()
                        .allMatch(design.likelihood().parameters()::equals)
                || Feature.ASPECTS.isIn(design)
                || Feature.JUDGE_EFFECTS.isIn(design);
    }

    /** Whether each judge has one observation, and tastes with variances that the errors could take up. */
    static boolean confoundsTastes(Design design) {
        return UtilityScale.hasOneEach(design.data())
                && !UtilityScale.suits(design)
                && !(design.tastes(TasteCovariance.Structure.DIAGONAL).isEmpty()
                        && design.tastes(TasteCovariance.Structure.UNSTRUCTURED).isEmpty());
    }

    static boolean hasJudgeEffectsForGroups(Design design) {
        return design.blocks(IndependentEffect.class).stream()
                .anyMatch(effect -> effect.perJudge() && effect.levels() instanceof EffectLevels.Groups);
    }

    static boolean hasCorrelatedTastes(Design design) {
        return design.effects().stream()
                .anyMatch(effect -> effect.perJudge() && !(effect instanceof IndependentEffect));
    }

    static boolean isFractional(Design design) {
        return !design.rows().hasWholeCounts() || !design.data().hasWholeCounts();
    }

    /** Whether the sd or the step of a time series is known, or is shared with another effect. */
    static boolean hasSeriesWithoutOwnSds(Design design) {
        List<Sds> ofSeries = design.blocks(SeriesEffect.class).stream()
                .flatMap(effect -> Stream.of(effect.steps().sd(), effect.steps().step()))
                .toList();
        List<Integer> slots = Stream.concat(
                        ofSeries.stream(),
                        design.blocks(IndependentEffect.class).stream().map(IndependentEffect::sds))
                .filter(Sds::estimated)
                .map(sds -> sds.slots()[0])
                .toList();
        return ofSeries.stream().anyMatch(sds -> !sds.estimated() || Collections.frequency(slots, sds.slots()[0]) > 1);
    }
}
