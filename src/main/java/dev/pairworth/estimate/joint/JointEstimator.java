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
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.node.overdispersion.DirichletCounts;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximises the sum of the units' scores. Standard errors are from the observed information, or for a pseudo-likelihood from a
 * sandwich over the units.
 */
public final class JointEstimator implements UnitEstimator {
    private final Unknowns unknowns;
    private final Joint joint;
    private final Supplier<UnitLikelihood.Slopes> scorers;
    private final boolean pseudo;
    private final Workers workers;
    private final Design design;
    private final Partition units;
    private final double[] totals;

    /** What each parameter adds to the state. The state is linear in them, but that it takes an sd without its sign. */
    private final SparseColumns toState;

    public JointEstimator(
            Unknowns unknowns, Joint joint, Supplier<UnitLikelihood.Slopes> scorers, boolean pseudo, Workers workers) {
        this.unknowns = unknowns;
        this.joint = joint;
        this.scorers = scorers;
        this.pseudo = pseudo;
        this.workers = workers;
        design = unknowns.design();
        units = joint.units();
        totals = units.sums(design.data()::count);
        toState = SparseColumns.of(unknowns.size(), k -> {
            double[] x = new double[unknowns.size()];
            x[k] = 1;
            return unknowns.state(x);
        });
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    /** A unit's rows are drawn together, so any one of them tells how often. */
    @Override
    public Optimum solve(Weights weights, double[] start) {
        Rows rows = design.rows();
        double[] byUnit = new double[units.size()];
        for (int row = 0; row < rows.size(); row++) {
            byUnit[units.codes()[rows.source()[row]]] = weights.rows()[row] / rows.weight()[row];
        }
        UnitLikelihood.Slopes scorer = scorers.get();
        return Maximiser.maximise((x, gradient) -> evaluate(scorer, byUnit, x, gradient), start);
    }

    private double evaluate(UnitLikelihood.Slopes scorer, double[] weights, double[] x, double[] gradient) {
        if (!unknowns.isValid(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        scorer.set(unknowns.state(x));
        double sum = 0;
        for (int unit = 0; unit < weights.length; unit++) {
            sum += weights[unit] == 0 ? 0 : weights[unit] * scorer.add(unit, weights[unit]);
        }
        Vectors.copy(slopes(scorer, x), gradient);
        return sum;
    }

    /** Those that the scorer has kept, by the parameters. */
    private double[] slopes(UnitLikelihood.Slopes scorer, double[] x) {
        double[] byState = new double[design.stateSize()];
        scorer.pullBack(byState);
        double[] slopes = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            for (int e = toState.start()[k]; e < toState.start()[k + 1]; e++) {
                slopes[k] += toState.value()[e] * byState[toState.row()[e]];
            }
            slopes[k] *= unknowns.random().isSd(k) ? Math.signum(x[k]) : 1;
        }
        return slopes;
    }

    @Override
    public Solution fit() {
        Optimum optimum = solve(Weights.of(design), unknowns.start());
        Curvature curvature = optimum.curvature();
        if (!pseudo) {
            return new Solution(
                    optimum,
                    curvature.root().inverseRoot(),
                    curvature.regular(),
                    Statistics.likelihood(optimum.value(), unknowns.size()),
                    List.of());
        }
        DMatrixRMaj filling = new DMatrixRMaj(unknowns.size(), unknowns.size());
        workers.map(units.size(), () -> at(optimum.x()), (scorer, unit) -> {
                    scorer.add(unit, 1);
                    return slopes(scorer, optimum.x());
                })
                .forEach(score -> Statistics.addOuter(filling, score, 1));
        double effective = Vectors.dot(curvature.root().inverse().data, filling.data);
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(Statistic.PSEUDO_LOG_LIKELIHOOD, optimum.value());
        statistics.put(Statistic.FREE_PARAMETERS, (double) unknowns.size());
        statistics.put(Statistic.EFFECTIVE_PARAMETERS, effective);
        statistics.put(Statistic.CLIC, 2 * (effective - optimum.value()));
        return new Solution(optimum, curvature.sandwichRoot(filling), curvature.regular(), statistics, sandwichFlaws());
    }

    private UnitLikelihood.Slopes at(double[] x) {
        UnitLikelihood.Slopes scorer = scorers.get();
        scorer.set(unknowns.state(x));
        return scorer;
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        double[] x = solution.optimum().x();
        UnitLikelihood.Slopes scorer = at(x);
        return Optional.of(new Deletion(solution.optimum().curvature().root().inverse(), dataRows -> {
            Set<Integer> lost = wholeUnits(dataRows);
            synchronized (scorer) {
                lost.forEach(unit -> scorer.add(unit, 1));
                return slopes(scorer, x);
            }
        }));
    }

    private Set<Integer> wholeUnits(int[] dataRows) {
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
