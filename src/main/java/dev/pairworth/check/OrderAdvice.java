package dev.pairworth.check;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Remedy;
import dev.pairworth.design.Design;
import dev.pairworth.model.Family;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import java.util.List;

/** Says what a failed check of rankings and choices means, and what to try. */
record OrderAdvice(Fit fit, Design design, OrderReplication replication) {

    Remarks remarks() {
        return Remarks.of(
                List.of(),
                replication.predictive().stream()
                        .filter(Checks.Predictive::fails)
                        .map(this::explain)
                        .toList(),
                true);
    }

    private Message explain(Checks.Predictive check) {
        boolean more = check.pAbove() < 0.5;
        if (check.feature() == Checks.Feature.JUDGES_CONSISTENCY) {
            return more
                    ? Message.of(
                            "A judge places the same object more alike from one"
                                    + " observation to the next than the model allows. ",
                            forTastes())
                    : Message.of(
                            "A judge's observations differ more from each other than the model allows,"
                                    + " as if judges sought variety or changed their minds. Try ",
                            Flag.BY.any(),
                            " with a column for the occasion.");
        }
        if (!more) {
            return Message.of(
                    "The " + table(check.feature()) + " follow the model more closely than chance would allow,"
                            + " so the observations may not be independent. Look for copied or made-up rows.");
        }
        return switch (check.feature()) {
            case FIRST_AND_LAST ->
                Message.of(
                        "Objects come first and last at other rates than the model gives: " + replication.worstExtreme()
                                + ". The errors may have another shape,"
                                + " or some objects may divide opinion. Compare it with ",
                        otherFamily(),
                        ", and ",
                        richer());
            case ORDERINGS ->
                Message.of(
                        "Some orderings of a set are more common than the model allows,"
                                + " as when objects are liked together or replace each other. Try ",
                        richer());
            default ->
                Message.of(
                        "Some objects come ahead of others at other rates than the model gives,"
                                + " so one worth for each object may not be enough,"
                                + " or the errors may have another shape. Compare it with ",
                        otherFamily(),
                        ", and ",
                        richer());
        };
    }

    private Message forTastes() {
        if (design.hasJudgeEffects()) {
            return Message.of("Its judges differ too little; try ", Flag.MODEL.set("factor"), ", or more classes.");
        }
        return isClusteredByJudge()
                ? Message.of(
                        "Its intervals allow for that, but only a model with tastes predicts it; try ",
                        Flag.MODEL.set("thurstonian"),
                        " with ",
                        Flag.METHOD.set("bayes"),
                        ".")
                : Message.of(
                        "It has no tastes for each judge, so its intervals are too narrow; add ",
                        Flag.CLUSTER.set("judge"),
                        ".");
    }

    private boolean isClusteredByJudge() {
        return fit.setup().dependence().stream()
                .anyMatch(each -> each.modelled() && each.kind() == Dependence.Kind.TASTES);
    }

    private static String table(Checks.Feature feature) {
        return feature == Checks.Feature.FIRST_AND_LAST
                ? "first and last places"
                : feature == Checks.Feature.ORDERINGS ? "orderings" : "pairs";
    }

    private Remedy otherFamily() {
        return design.frame().model().family() instanceof Family.BestWorst
                ? Flag.MODEL.set("plackett-luce")
                : Flag.LINK.set(design.isProbit() ? "logit" : "probit");
    }

    private Message richer() {
        return design.data().judges().isEmpty()
                ? Message.of(
                        Flag.BY.any(),
                        " with a column that sets kinds of observation apart. With a column that names the judges, ",
                        Flag.MODEL.set("classes"),
                        " can find such kinds.")
                : design.classes().isPresent()
                        ? Message.of("more classes.")
                        : Message.of(Flag.MODEL.set("classes"), ".");
    }
}
