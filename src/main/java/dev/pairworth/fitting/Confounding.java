package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import java.util.List;

/**
 * Says what one ranking or choice for each judge leaves unidentified, since tastes and errors are then seen only in
 * their sum.
 */
final class Confounding {
    private static final String CAUSE = "Each judge has one observation, so tastes cannot be told from errors";

    private Confounding() {}

    /** Refuses a scale that rests on the tastes alone. */
    static Remarks of(Design design, Scale scale) {
        if (!UtilityScale.hasOneEach(design.data()) || !isConfounded(design)) {
            return Remarks.NONE;
        }
        if (scale == Scale.CORRELATION) {
            throw InputException.of(
                    CAUSE + ", and --scale correlation has no unit. Use ", Flag.SCALE.set("error"), ".");
        }
        if (UtilityScale.suits(design)) {
            return new Remarks(
                    List.of(CAUSE + ". What is reported is their sum, the utility: its covariance is"
                            + " centred and scaled to the size that errors alone would have,"
                            + " and the worths are on that scale, as those of the model thurstone are."),
                    List.of(),
                    true);
        }
        return Remarks.warning(
                CAUSE
                        + (design.isProbit()
                                ? ". The size of the tastes is not identified and rests on the prior,"
                                        + " and so does the scale of the worths."
                                : ", except by the shape of the logit's errors."
                                        + " The size of the tastes is hardly identified and rests on the prior,"
                                        + " and so does the scale of the worths.")
                        + " The order of the worths and the chances for a new judge hold. For identified values use ",
                Flag.MODEL.set("plackett-luce"),
                ", or ",
                Flag.MODEL.set("thurstonian"),
                " with the probit link.");
    }

    /** A few factors alone cannot mimic the errors, which every object has. */
    private static boolean isConfounded(Design design) {
        return design.effects().stream()
                .flatMap(effect -> effect.tastes().stream())
                .anyMatch(tastes -> tastes.structure() != TasteCovariance.Structure.LOW_RANK || !design.isProbit());
    }
}
