package dev.pairworth.design;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;

/** A joint whose units' answers make up the whole likelihood, so that it can be maximised unit by unit. */
public interface UnitLikelihood extends Joint {
    @Override
    GradientScorer scorer(Design design);

    @Override
    default RowPass pass(Design design, int threads) {
        obstacle().ifPresent(reason -> {
            throw InputException.of(
                    "This model has no posterior here, because " + reason + ". Use 'pairworth fit' with ",
                    Flag.METHOD.set("pairwise"),
                    " for its pseudo-likelihood, or ",
                    Flag.MODEL.set("thurstonian"),
                    ".");
        });
        GradientScorer scorer = scorer(design);
        int units = units().size();
        return (state, gradient) -> {
            scorer.set(state);
            double sum = 0;
            for (int unit = 0; unit < units; unit++) {
                sum += scorer.add(unit, 1);
            }
            scorer.pullBack(gradient);
            return sum;
        };
    }

    /** A scorer that also differentiates. */
    interface GradientScorer extends Scorer {
        /** Returns a unit's log probability, and keeps its weighted gradient. */
        double add(int unit, double weight);

        /** Adds the gradient that was kept to one by the state, and forgets it. */
        void pullBack(double[] gradient);

        @Override
        default double logUnit(int unit) {
            return add(unit, 0);
        }
    }
}
