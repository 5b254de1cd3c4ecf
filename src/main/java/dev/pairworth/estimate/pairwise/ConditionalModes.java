package dev.pairworth.estimate.pairwise;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Rows;
import dev.pairworth.estimate.method.PredictedEffects;
import dev.pairworth.estimate.method.Shifted;
import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Predicts object random effects by their conditional mode given the parameters. Judge effects, if any, count as
 * further error. The unknowns are the effects over their sd, so that an sd of zero needs no special case.
 */
public final class ConditionalModes implements PredictedEffects {

    private final Unknowns unknowns;
    private final Rows rows;
    private final IndependentEffect effect;
    private final List<Item> items;
    private final List<Expr> variances;
    private final Optimum mode;

    public ConditionalModes(Unknowns unknowns, double[] estimate) {
        this.unknowns = unknowns;
        rows = unknowns.design().rows();
        effect = unknowns.design().blocks(IndependentEffect.class).stream()
                .filter(each -> each.perObject() && each.sds().estimated())
                .findFirst()
                .orElseThrow();
        requireMemory(effect.size());
        items = unknowns.items();
        variances = items.stream().map(item -> unknowns.variance(item, false)).toList();
        mode = Maximiser.maximise(new Conditional(estimate), new double[effect.size()]);
    }

    public static void requireMemory(int worths) {
        EstimateMemory.require(48.0 * worths * worths, "Predicting " + Words.count(worths, "worth"));
    }

    @Override
    public double[] state(double[] parameters) {
        return withEffects(parameters, Maximiser.refine(new Conditional(parameters), mode.x(), mode.curvature()));
    }

    @Override
    public Stream<double[]> neighbours(double[] estimate) {
        return Arrays.stream(mode.curvature().root().inverseRoot()).map(direction -> {
            Vectors.addScaled(direction, 1, mode.x());
            return withEffects(estimate, direction);
        });
    }

    private double[] withEffects(double[] parameters, double[] standardised) {
        double[] state = unknowns.state(parameters);
        for (int i = 0; i < standardised.length; i++) {
            state[effect.offset() + i] = effect.sds().at(state, 0) * standardised[i];
        }
        return state;
    }

    private final class Conditional implements Objective {
        private final double[] moments;
        private final double sd;

        Conditional(double[] parameters) {
            moments = unknowns.moments(parameters);
            sd = effect.sds().at(unknowns.state(parameters), 0);
        }

        @Override
        public double evaluate(double[] z, double[] gradient) {
            return evaluate(z, gradient, null);
        }

        @Override
        public DMatrixRMaj curvature(double[] z) {
            DMatrixRMaj hessian = CommonOps_DDRM.identity(z.length);
            evaluate(z, new double[z.length], hessian);
            return hessian;
        }

        private double evaluate(double[] z, double[] gradient, @Nullable DMatrixRMaj hessian) {
            Arrays.setAll(gradient, i -> -z[i]);
            double sum = -0.5 * Vectors.dot(z, z);
            for (int r = 0; r < rows.size(); r++) {
                int i = rows.first()[r];
                int j = rows.second()[r];
                double[] point = items.get(r).at(moments, new double[Channel.COUNT]);
                point[Channel.MEAN.index()] += sd * (z[i] - z[j]);
                point[Channel.NOISE.index()] = 0.5 * Math.log1p(variances.get(r).at(moments));
                Shifted term = Shifted.of(
                        unknowns.design().likelihood(), moments, rows.outcome(r), point, Channel.MEAN.index());
                double weight = rows.weight()[r];
                sum += weight * term.logP();
                gradient[i] += weight * term.derivative() * sd;
                gradient[j] -= weight * term.derivative() * sd;
                if (hessian != null) {
                    LinearForm contrast = LinearForm.of(i, 1).plus(LinearForm.of(j, 1), -1);
                    contrast.addOuter(contrast, weight * term.curvature() * sd * sd, hessian);
                }
            }
            return sum;
        }
    }
}
