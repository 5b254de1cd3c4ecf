package dev.pairworth.estimate;

import dev.pairworth.data.InputException;
import dev.pairworth.design.CorrelatedEffect;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.IndependentEffect;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What in a design decides which methods can fit it. */
public record Traits(Design design, int objectEffects, boolean judgeEffects) {
    public static Traits of(Design design) {
        return new Traits(
                design,
                (int) design.blocks(IndependentEffect.class).stream()
                        .filter(effect -> effect.perObject() && effect.sds().estimated())
                        .count(),
                design.effects().stream().anyMatch(Effect::perJudge));
    }

    public boolean independent() {
        return objectEffects == 0 && !judgeEffects;
    }

    /** Refuses a method that cannot fit the design, and says which can. */
    void require(Method method) {
        obstacle(method).ifPresent(reason -> {
            List<String> able = Arrays.stream(Method.values())
                    .filter(other -> obstacle(other).isEmpty())
                    .map(other -> "--method " + Words.keyword(other))
                    .toList();
            throw new InputException("--method " + Words.keyword(method) + " cannot fit this model: " + reason
                    + ". Use " + Words.or(able)
                    + (objectEffects > 0 && (method == Method.ML || method == Method.FIRTH)
                            ? "; or --model thurstone or bradley-terry for fixed worths."
                            : "."));
        });
    }

    /** Why a method cannot fit the design, if it cannot. */
    public Optional<String> obstacle(Method method) {
        if (method == Method.BAYES) {
            return Optional.empty();
        }
        for (IndependentEffect effect : design.blocks(IndependentEffect.class)) {
            if (effect.perJudge() && !effect.sds().estimated()) {
                return Optional.of(Words.quote(effect.name())
                        + " has a known sd, which makes it a fixed effect for every judge and object");
            }
            if (!effect.perJudge() && !effect.perObject() && effect.sds().estimated()) {
                return Optional.of("the coefficients " + Words.quote(effect.name())
                        + " have an estimated sd, which ties every comparison to every other");
            }
        }
        if (independent()) {
            return method == Method.ML || method == Method.FIRTH
                    ? Optional.empty()
                    : Optional.of("it has no random effects");
        }
        return Optional.ofNullable(obstacleOfDependence(method))
                .or(() -> method == Method.LIMITED ? Items.obstacle(Unknowns.of(design, false)) : Optional.empty());
    }

    private @Nullable String obstacleOfDependence(Method method) {
        if (method == Method.FIRTH || (objectEffects > 0 && method != Method.PAIRWISE)) {
            return "it has " + (objectEffects > 0 ? "random effects of objects" : "judge effects");
        }
        if (objectEffects > 1
                || (objectEffects > 0 && !design.blocks(CorrelatedEffect.class).isEmpty())) {
            return "its random worths stand beside "
                    + (objectEffects > 1 ? "other random worths" : "correlated tastes");
        }
        if (method == Method.ML) {
            return null;
        }
        if (design.likelihood().error() != ErrorDistribution.NORMAL) {
            return "the method needs the probit link";
        }
        boolean whole = IntStream.range(0, design.data().size())
                .allMatch(r -> design.data().count(r) % 1 == 0);
        return whole ? null : "the method pairs whole comparisons, and some counts are fractional";
    }
}
