package dev.pairworth.estimate.laplace;

import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Handlers;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.Positives;
import dev.pairworth.design.Reals;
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

/** Which designs Laplace's approximation takes, and what it integrates out. */
public final class LaplaceSupport {
    private static final Handlers<LaplaceSupport> KINDS = new Handlers<LaplaceSupport>()
            .part(Positives.class)
            .part(Reals.class)
            .part(AspectEffect.class)
            .part(SimilarityEffect.class)
            .part(IndependentEffect.class)
            .part(CorrelatedEffect.class)
            .part(UnstructuredCovariance.class)
            .part(FactorEffect.class)
            .part(SeriesEffect.class);

    private LaplaceSupport() {}

    /** Why the method cannot fit the design, if it cannot. */
    public static Optional<String> obstacle(Design design) {
        if (design.classes().isPresent()) {
            return Optional.of("it has latent classes, which are not normal");
        }
        if (!CategoryWorths.all(design).isEmpty()) {
            return Optional.of("it has no estimator for worths by category");
        }
        if (!design.blocks(JudgeReliabilities.class).isEmpty()) {
            return Optional.of("its reliabilities multiply the worths, and the method takes effects that add");
        }
        Optional<String> unknown = KINDS.unknown(design);
        if (unknown.isPresent()) {
            return Optional.of("it has no estimator for " + unknown.get());
        }
        if (design.orders().isPresent()) {
            return Optional.of("the method is for pairs, and these data rank more than two alternatives at a time");
        }
        return design.effects().stream().anyMatch(effect -> isIntegrated(effect) && !isForMissing(effect))
                ? Optional.empty()
                : Optional.of("it has no random effects");
    }

    public static Unknowns unknowns(Design design) {
        return Unknowns.of(design, true, LaplaceSupport::isForMissing);
    }

    /** Refuses what would take too long or too much memory. */
    public static void requireRoom(Unknowns unknowns) {
        Layout.of(unknowns, 1);
    }

    static List<Effect> integrated(Design design) {
        return design.effects().stream().filter(LaplaceSupport::isIntegrated).toList();
    }

    private static boolean isIntegrated(Effect effect) {
        return effect.perJudge()
                || effect instanceof SeriesEffect
                || (effect instanceof IndependentEffect own && (own.sds().estimated() || isForMissing(own)));
    }

    /** The extra effect of an object that lacks a covariate keeps its prior. As a fixed effect it is infinite if the object never lost. */
    static boolean isForMissing(Effect effect) {
        return effect.name().endsWith(".missing");
    }
}
