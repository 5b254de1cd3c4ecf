package dev.pairworth.estimate.joint;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Joint;
import dev.pairworth.design.Rows;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.LikelihoodEstimator;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitScorer;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Workers;
import dev.pairworth.node.overdispersion.DirichletCounts;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximises the sum of the units' scores. Standard errors are from the observed information, or for a pseudo-likelihood
 * from a sandwich over the units.
 */
public final class JointEstimator extends LikelihoodEstimator {
    private final Joint joint;
    private final Supplier<UnitLikelihood.GradientScorer> scorers;
    private final boolean pseudo;
    private final Workers workers;
    private final Design design;
    private final Partition units;

    /** What each parameter adds to the state. The state is linear in them, but takes an sd without its sign. */
    private final SparseColumns toState;

    public JointEstimator(
            Unknowns unknowns,
            Joint joint,
            Supplier<UnitLikelihood.GradientScorer> scorers,
            boolean pseudo,
            Workers workers) {
        super(unknowns);
        this.joint = joint;
        this.scorers = scorers;
        this.pseudo = pseudo;
        this.workers = workers;
        design = unknowns.design();
        units = joint.units();
        toState = SparseColumns.of(unknowns.size(), k -> {
            double[] x = new double[unknowns.size()];
            x[k] = 1;
            return unknowns.state(x);
        });
    }

    @Override
    protected UnitScorer scorer() {
        UnitLikelihood.GradientScorer scorer = scorers.get();
        return new UnitScorer() {
            private double[] x = {};

            @Override
            public void set(double[] parameters) {
                x = parameters;
                scorer.set(unknowns.state(x));
            }

            @Override
            public double add(int unit, double weight, double[] gradient) {
                return scorer.add(unit, weight);
            }

            @Override
            public void pullBack(double[] gradient) {
                double[] byState = new double[design.stateSize()];
                scorer.pullBack(byState);
                for (int k = 0; k < x.length; k++) {
                    double sign = unknowns.random().isSd(k) ? Math.signum(x[k]) : 1;
                    for (int e = toState.start()[k]; e < toState.start()[k + 1]; e++) {
                        gradient[k] += sign * toState.value()[e] * byState[toState.row()[e]];
                    }
                }
            }
        };
    }

    @Override
    public Optional<Partition> jointUnits() {
        return Optional.of(units);
    }

    /** A joint derives chances and correlations within units. */
    @Override
    public Set<String> nonNegative() {
        return joint.derived().keySet();
    }

    /** A unit's rows are drawn together, so any one of them tells how often. */
    @Override
    public Optimum solve(Weights weights, double[] start) {
        Rows rows = design.rows();
        double[] byUnit = new double[units.size()];
        for (int row = 0; row < rows.size(); row++) {
            byUnit[units.codes()[rows.source()[row]]] = weights.rows()[row] / rows.weight()[row];
        }
        return Maximiser.maximise(objective(byUnit), start);
    }

    @Override
    public Solution fit() {
        Solution plain = super.fit();
        if (!pseudo) {
            return plain;
        }
        Optimum optimum = plain.optimum();
        DMatrixRMaj variability = new DMatrixRMaj(unknowns.size(), unknowns.size());
        workers.map(units.size(), () -> at(optimum.x()), (scores, unit) -> score(scores, Set.of(unit)))
                .forEach(score -> Statistics.addOuter(variability, score, 1));
        Map<Statistic, Double> statistics =
                Statistics.composite(Statistic.PSEUDO_LOG_LIKELIHOOD, optimum, unknowns.size(), variability);
        return Solution.ofSandwich(optimum, variability, statistics, design);
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        UnitScorer scores = at(solution.optimum().x());
        double[] totals = units.sums(design.data()::count);
        return Optional.of(new Deletion(solution.optimum().inverseHessian(), dataRows -> {
            Set<Integer> lost = wholeUnits(dataRows, totals);
            synchronized (scores) {
                return score(scores, lost);
            }
        }));
    }

    private UnitScorer at(double[] x) {
        UnitScorer scores = scorer();
        scores.set(x);
        return scores;
    }

    private double[] score(UnitScorer scores, Set<Integer> some) {
        double[] score = new double[unknowns.size()];
        some.forEach(unit -> scores.add(unit, 1, score));
        scores.pullBack(score);
        return score;
    }

    private Set<Integer> wholeUnits(int[] dataRows, double[] totals) {
        Map<Integer, Double> counts = new TreeMap<>();
        Arrays.stream(dataRows)
                .forEach(r -> counts.merge(units.codes()[r], design.data().count(r), Double::sum));

        if (counts.entrySet().stream().anyMatch(each -> each.getValue() != totals[each.getKey()])) {
            throw InputException.of(
                    "The clusters divide comparisons that " + Words.quote(joint.name()) + " ties together. Leave out ",
                    Flag.CLUSTER.any(),
                    joint instanceof DirichletCounts
                            ? ", or give that node the column, as in 'group: session'."
                            : ", or name a column that groups whole judges.");
        }
        return counts.keySet();
    }
}
