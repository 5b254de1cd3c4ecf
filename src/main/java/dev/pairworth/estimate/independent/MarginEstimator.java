package dev.pairworth.estimate.independent;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Channel;
import dev.pairworth.design.likelihood.Margins;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.LikelihoodEstimator;
import dev.pairworth.estimate.method.PairScorer;
import dev.pairworth.estimate.method.UnitScorer;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximum likelihood for independent margins, with standard errors from the expected information. The error's variance
 * is divided by the residual degrees of freedom, as in least squares.
 */
public final class MarginEstimator extends LikelihoodEstimator {
    private final double[] fisher;
    private final List<Item> items;
    private final double residualDegrees;

    /** The factor that takes the error's scale from its maximum to the estimate of least squares. */
    private final double correction;

    public MarginEstimator(Unknowns unknowns, Margins likelihood) {
        super(unknowns);
        fisher = likelihood.fisher();
        items = unknowns.items();
        double total = unknowns.design().rows().total();
        residualDegrees = total - (unknowns.size() - 1);
        correction = residualDegrees < 1 ? 1 : Math.sqrt(total / residualDegrees);
    }

    @Override
    protected UnitScorer scorer() {
        return new PairScorer(unknowns.design(), items);
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return scaled(super.solve(weights, start), correction, weights.rows());
    }

    /** Multiplies the error's scale in an optimum by a factor. The value stays the maximum. */
    private Optimum scaled(Optimum optimum, double factor, double[] weights) {
        double[] x = optimum.x().clone();
        x[0] *= factor;
        Curvature curvature = Curvature.of(objective(weights).curvature(x));
        return new Optimum(x, optimum.value(), optimum.converged(), curvature, optimum.step());
    }

    @Override
    public Solution fit() {
        Solution plain = super.fit();
        plain.statistics().put(Statistic.RESIDUAL_DF, Math.max(0, residualDegrees));
        for (double[] vector : plain.root()) {
            vector[0] *= correction; // the error's scale rests on the residual degrees of freedom
        }
        List<Message> flaws = residualDegrees < 1
                ? List.of(Message.of(
                        "There are no more margins than parameters, so nothing is left to estimate their error from."
                                + " Use ",
                        Flag.METHOD.set("bayes"),
                        "."))
                : List.of();
        return new Solution(plain.optimum(), plain.root(), plain.regular(), plain.statistics(), flaws);
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        Optimum maximum = scaled(
                solution.optimum(), 1 / correction, unknowns.design().rows().weight());
        return Optional.of(Deletion.ofResponses(unknowns.design(), maximum, this::scorer));
    }

    /** The expected information, in which the lead and the log of the error's scale are orthogonal. */
    @Override
    protected Optional<DMatrixRMaj> information(double[] weights, double[] x) {
        DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
        for (int r = 0; r < weights.length; r++) {
            Expr noise = items.get(r).get(Channel.NOISE);
            LinearForm lead = items.get(r).get(Channel.MEAN).gradient(x).times(Math.exp(-noise.at(x)) / x[0]);
            LinearForm logScale = noise.gradient(x).plus(LinearForm.of(0, 1 / x[0]), 1);
            lead.addOuter(lead, weights[r] * fisher[0], information);
            logScale.addOuter(logScale, weights[r] * fisher[1], information);
        }
        return Optional.of(information);
    }
}
