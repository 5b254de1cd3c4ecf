package dev.pairworth.estimate.pairwise;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.estimate.method.PredictedEffects;
import dev.pairworth.estimate.method.SharedEffectEstimator;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.simulate.Simulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Pairwise likelihood for object random effects. All comparisons hang together, so there are no independent units for a
 * sandwich or for resampling, and standard errors come from data simulated at the estimate. See Cattelan (2012).
 */
public record ObjectPairwise(Unknowns unknowns, Model model, Bootstrap bootstrap) implements SharedEffectEstimator {
    private static final int DEFAULT_REPLICATES = 200;

    public ObjectPairwise {
        bootstrap = bootstrap.count() > 0 ? bootstrap : bootstrap.withCount(DEFAULT_REPLICATES);
    }

    @Override
    public PredictedEffects predict(double[] estimate) {
        return new ConditionalModes(unknowns, estimate);
    }

    @Override
    public boolean restsOnJudges() {
        return false;
    }

    @Override
    public Solution fit() {
        ObjectPairs pairs = new ObjectPairs(unknowns);
        if (pairs.total() == 0) {
            throw InputException.of(
                    "No two comparisons share an object, so there are no pairs for --method pairwise. Use ",
                    Flag.METHOD.set("bayes"),
                    ".");
        }
        Optimum optimum = Maximiser.maximise(unknowns.ofParameters(pairs.likelihood()), unknowns.start());
        double[] estimate = unsigned(optimum.x());
        Bootstrap.Replicates replicates = bootstrap.run(random -> replicate(estimate, random));
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(Statistic.PAIRWISE_LOG_LIKELIHOOD, optimum.value());
        statistics.put(Statistic.FREE_PARAMETERS, (double) unknowns.size());
        statistics.put(Statistic.PAIRS, pairs.total());
        statistics.putAll(replicates.statistics());
        return new Solution(
                new Optimum(estimate, optimum.value(), optimum.converged(), optimum.curvature(), optimum.step()),
                root(replicates.values()),
                optimum.curvature().regular(),
                statistics,
                replicates.flaws());
    }

    private Optional<double[]> replicate(double[] estimate, Variates random) {
        Design design = unknowns.design();
        double[] state = unknowns.state(estimate);
        design.blocks(IndependentEffect.class).stream()
                .filter(effect -> effect.sds().estimated())
                .forEach(effect -> effect.draw(state, random));
        Unknowns again = Unknowns.of(Designs.of(model, new Simulator(design).outcomes(state, random)), false);
        if (again.size() != unknowns.size()) {
            return Optional.empty();
        }
        Optimum optimum = Maximiser.maximise(again.ofParameters(new ObjectPairs(again).likelihood()), again.start());
        return optimum.converged() && !optimum.runsAway() ? Optional.of(unsigned(optimum.x())) : Optional.empty();
    }

    private double[] unsigned(double[] parameters) {
        return IntStream.range(0, parameters.length)
                .mapToDouble(k -> unknowns.random().isSd(k) ? Math.abs(parameters[k]) : parameters[k])
                .toArray();
    }

    private double[][] root(List<double[]> replicates) {
        int size = unknowns.size();
        double[] mean = new double[size];
        replicates.forEach(x -> Vectors.addScaled(mean, 1.0 / replicates.size(), x));
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        for (double[] x : replicates) {
            Vectors.addScaled(x, -1, mean);
            Statistics.addOuter(covariance, x, 1.0 / Math.max(1, replicates.size() - 1));
        }
        return Curvature.of(CommonOps_DDRM.identity(size)).sandwichRoot(covariance);
    }
}
