package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.design.covariate.Between;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds the covariates that some objects have on their side so much more often that they are confounded with the
 * worths.
 *
 * @param added the covariates of objects that keep the two apart
 */
record UsualAdvantages(List<String> added, Remarks remarks) {
    /** The predicate says for which covariates the model may be extended. The others get a warning. */
    static UsualAdvantages of(Model model, Comparisons data, boolean posterior, Predicate<String> mayAdd) {
        List<Node> nodes = model.nodes(Trait.COEFFICIENTS).stream()
                .filter(node -> model.predictor().contains(node.name()))
                .toList();
        // Worths with a wide fixed prior follow their own comparisons, whatever their covariates.
        boolean shrinks = model.has(Trait.SHRINKS_WORTHS);
        List<String> added = new ArrayList<>();
        Remarks remarks = Remarks.NONE;
        for (Node node : nodes) {
            boolean adjusts = node.name().equals(Covariate.ADJUST);
            for (String covariate : adjusts || shrinks ? node.covariates() : List.<String>of()) {
                String usual = Covariate.usualOf(covariate);
                List<Between> parts = Terms.between(model, data, node.name(), covariate);
                if (adjusts && !parts.isEmpty() && parts.stream().allMatch(Between::isWhole)) {
                    // Without a prior the estimator says itself what it cannot tell apart.
                    remarks = remarks.plus(
                            posterior || shrinks
                                    ? notice(onWhole(Covariate.held(covariate).orElse(covariate)))
                                    : Remarks.NONE);
                } else if (shrinks
                        && nodes.stream().noneMatch(any -> any.covariates().contains(usual))
                        && parts.stream().anyMatch(Between::confounds)) {
                    boolean adds = mayAdd.test(covariate);
                    added.addAll(adds ? List.of(usual) : List.of());
                    remarks = remarks.plus(adds ? notice(onAdded(covariate)) : warning(covariate));
                }
            }
        }
        return new UsualAdvantages(added, remarks);
    }

    private static String onWhole(String covariate) {
        return Words.quote(covariate) + " does not vary within an object's comparisons, so only the prior tells its"
                + " effect from the worths. The ranking is for objects that are equal in it, and is only as sound as"
                + " the assumption that it has nothing else to do with their worths.";
    }

    private static String onAdded(String covariate) {
        return finding(covariate) + " So that their strength does not pass for its effect, the worths have a"
                + " coefficient for " + Covariate.usualOf(covariate)
                + ". The ranking therefore draws on who gets that advantage, as well as on the results.";
    }

    private static Remarks warning(String covariate) {
        String usual = Covariate.usualOf(covariate);
        return Remarks.warning(
                finding(covariate) + " If those are also stronger or weaker, this model takes that for"
                        + " its effect, which distorts both that and the ranking. Add ",
                Flag.ADJUST.set(usual),
                ".");
    }

    private static String finding(String covariate) {
        return "Some objects have " + Words.quote(covariate) + " on their side far more often than others.";
    }

    private static Remarks notice(String text) {
        return new Remarks(List.of(text), List.of(), true);
    }
}
