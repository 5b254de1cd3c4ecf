package dev.pairworth.estimate.laplace;

import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Handlers;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.node.aspects.AspectEffect;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.series.SeriesEffect;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.node.tastes.UnstructuredCovariance;
import java.util.List;
import java.util.Optional;

/** The effects that Laplace's approximation integrates out. */
public final class IntegratedEffects {
    private static final Handlers<IntegratedEffects> KINDS = new Handlers<IntegratedEffects>()
            .part(PositiveBlock.class)
            .part(NormalBlock.class)
            .part(AspectEffect.class)
            .part(SimilarityEffect.class)
            .part(IndependentEffect.class)
            .part(CorrelatedEffect.class)
            .part(UnstructuredCovariance.class)
            .part(FactorEffect.class)
            .part(SeriesEffect.class);

    private IntegratedEffects() {}

    /** Names a block of a kind that the method does not know. */
    public static Optional<String> unknown(Design design) {
        return KINDS.unknown(design);
    }

    /** Whether there is more to integrate out than the stand-ins for missing covariates. */
    public static boolean hasRandom(Design design) {
        return of(design).stream().anyMatch(effect -> !isForMissing(effect));
    }

    public static Unknowns unknowns(Design design) {
        return Unknowns.of(design, true, IntegratedEffects::isForMissing);
    }

    static List<Effect> of(Design design) {
        return design.effects().stream().filter(IntegratedEffects::isIntegrated).toList();
    }

    private static boolean isIntegrated(Effect effect) {
        return effect.perJudge()
                || effect instanceof SeriesEffect
                || (effect instanceof IndependentEffect own && (own.sds().estimated() || isForMissing(own)));
    }

    /**
     * The extra effect of an object that lacks a covariate keeps its prior. As a fixed effect it is infinite if the
     * object never lost.
     */
    static boolean isForMissing(Effect effect) {
        return effect.name().endsWith(".missing");
    }
}
