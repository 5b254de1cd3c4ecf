package dev.pairworth.node.overdispersion;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Joint;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Scores a unit as Polya's urn draws it: after m answers, of which k had an outcome whose chance is p, the next has it
 * with the chance (p + k d) / (1 + m d). A row of the design holds all of a unit's answers with one outcome. There is
 * no multinomial coefficient, so at d = 0 this is the likelihood of independent comparisons.
 */
final class CountScorer implements UnitLikelihood.GradientScorer {
    private final Design design;
    private final DirichletCounts block;
    private final Rows rows;
    private final Likelihood likelihood;
    private final List<Effect> effects;
    private final Buckets byUnit;
    private final double[] totals;
    private final Predictors predictors;
    private final Predictors byPredictors;
    private final double[] byParameters;
    private final double[] point = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];
    private final Rising rising = new Rising();
    private double[] state = {};
    private double dispersion;
    private double byDispersion;

    CountScorer(Design design, DirichletCounts block) {
        this.design = design;
        this.block = block;
        rows = design.rows();
        likelihood = design.likelihood();
        effects = design.effects();
        Partition units = block.units();
        byUnit = Buckets.of(rows.size(), units.size(), row -> units.codes()[rows.source()[row]]);
        totals = units.sums(design.data()::count);
        predictors = Predictors.of(design);
        byPredictors = Predictors.of(design);
        byParameters = new double[likelihood.parameters().size()];
    }

    @Override
    public void set(double[] values) {
        state = values;
        predictors.set(effects, state);
        dispersion = block.dispersion(state);
    }

    @Override
    public double add(int unit, double weight) {
        double sum = -rising.log(1, dispersion, totals[unit]);
        double derivative = -rising.byStep;
        for (int e = byUnit.start()[unit]; e < byUnit.start()[unit + 1]; e++) {
            int row = byUnit.items()[e];
            double outcome = rows.outcome(row);
            predictors.at(row, point);
            double factor = weight;
            if (rows.weight()[row] > 1) {
                double chance = Math.exp(likelihood.logProbability(state, outcome, point));
                sum += rising.log(chance, dispersion, rows.weight()[row]);
                derivative += rising.byStep;
                factor *= 1 + chance * rising.byStart;
            }
            sum += likelihood.logProbability(state, outcome, point, byPoint, factor, byParameters);
            byPredictors.add(row, factor, byPoint);
        }
        byDispersion += weight * derivative;
        return sum;
    }

    @Override
    public void pullBack(double[] gradient) {
        for (Effect effect : effects) {
            effect.pullBack(byPredictors.get(effect.channel()), state, gradient);
        }
        for (int k = 0; k < byParameters.length; k++) {
            gradient[k] += byParameters[k];
        }
        gradient[block.offset()] += 2 * state[block.offset()] * byDispersion;
        byPredictors.clear();
        Arrays.fill(byParameters, 0);
        byDispersion = 0;
    }

    @Override
    public double logConditional(int dataRow) {
        int row = rows.rowOf()[dataRow];
        double log = likelihood.logProbability(state, rows.outcome(row), predictors.at(row, point));
        double alike = rows.weight()[row] - 1;
        return (alike > 0 ? Math.log(Math.exp(log) + alike * dispersion) : log)
                - Math.log1p((totals[block.units().codes()[dataRow]] - 1) * dispersion);
    }

    @Override
    public double[] chances(int dataRow, double[] into) {
        return likelihood.chances(state, predictors.atDataRow(rows, dataRow, point), into);
    }

    @Override
    public double[] chancesAt(double lead, double[] into) {
        return likelihood.chances(state, Channel.lead(lead), into);
    }

    @Override
    public void draw(Variates random, Joint.Drawn into) {
        Comparisons data = design.data();
        Buckets dataRows =
                Buckets.of(data.size(), totals.length, r -> block.units().codes()[r]);
        double[] chances = new double[likelihood.outcomes()];

        for (int unit = 0; unit < totals.length; unit++) {
            int[] own = dataRows.get(unit);
            perturb(chances(own[0], chances), random);
            for (int r : own) {
                into.addDraws(r, data.first(r) == data.first(own[0]) ? 1 : -1, data.count(r), chances, random);
            }
        }
    }

    /**
     * Replaces the chances by a Dirichlet draw around them. Gammas of small shapes would underflow, so each is made as
     * a logarithm from a larger one.
     */
    private void perturb(double[] chances, Variates random) {
        if (dispersion < 1e-100) {
            return;
        }
        for (int k = 0; k < chances.length; k++) {
            double shape = chances[k] / dispersion;
            chances[k] = shape > 0
                    ? Math.log(random.gamma(shape + 1)) - random.exponential() / shape
                    : Double.NEGATIVE_INFINITY;
        }
        double total = Vectors.logSumExp(chances);
        Arrays.setAll(chances, k -> Math.exp(chances[k] - total));
    }
}
