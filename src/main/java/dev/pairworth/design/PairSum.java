package dev.pairworth.design;

import dev.pairworth.design.loading.Contrast;
import java.util.List;

/** The log-likelihood of all pairs. Where there are several slices, each first adds the contrasts to its own rows. */
final class PairSum implements LikelihoodSum {
    private final Rows rows;
    private final Likelihood likelihood;
    private final Slices slices;
    private final List<LinearEffect> contrasts;

    PairSum(Design design, Slices slices) {
        rows = design.rows();
        likelihood = design.likelihood();
        this.slices = slices;
        contrasts =
                design.blocks(LinearEffect.class).stream().filter(this::adds).toList();
    }

    @Override
    public Slices slices() {
        return slices;
    }

    @Override
    public boolean adds(Effect effect) {
        return slices.count() > 1 && effect instanceof LinearEffect linear && linear.loading() instanceof Contrast;
    }

    @Override
    public double evaluate(Predictors predictors, double[] state, Predictors byPredictors, double[] gradient) {
        if (slices.count() == 1) {
            return likelihood.logLikelihood(rows, predictors, state, byPredictors, gradient);
        }
        Block parameters = likelihood.parameters();
        return slices.sum(parameters.offset() + parameters.size(), gradient, (share, own) -> {
            for (LinearEffect effect : contrasts) {
                Contrast contrast = (Contrast) effect.loading();
                double[] byRow = predictors.get(effect.channel());
                for (int strength = 0; strength < rows.strengths(); strength++) {
                    contrast.addTo(byRow, share.from(rows, strength), share.to(rows, strength), state, effect.offset());
                }
            }
            return likelihood.logLikelihood(rows, share, predictors, state, byPredictors, own);
        });
    }
}
