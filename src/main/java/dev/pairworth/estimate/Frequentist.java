package dev.pairworth.estimate;

import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.readout.Readout;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.estimate.method.Estimator;
import dev.pairworth.estimate.method.PredictedEffects;
import dev.pairworth.estimate.method.SharedEffectEstimator;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Units;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.pairwise.JudgePairwise;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.estimate.uncertainty.Clustering;
import dev.pairworth.estimate.uncertainty.QuasiVariances;
import dev.pairworth.estimate.uncertainty.Robust;
import dev.pairworth.estimate.uncertainty.SamplingDistribution;
import dev.pairworth.estimate.uncertainty.SamplingDraws;
import dev.pairworth.math.Variates;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Statistic;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** Fits a design by a frequentist method, and carries the result over to the reported quantities. */
public final class Frequentist {

    /**
     * What came of it.
     *
     * @param worths draws from the sampling distribution of the worths
     */
    public record Answer(
            List<Parameter> parameters,
            Draws worths,
            States states,
            Map<Statistic, Double> statistics,
            Remarks remarks) {}

    /** The reported values, how they allow for clusters, and a way to draw whole states. */
    private record Uncertain(SamplingDistribution reported, Robust robust, Function<Variates, float[][]> states) {}

    private final Design design;
    private final Readout readout;
    private final Request request;
    private final boolean independent;
    private final Unknowns unknowns;
    private final Alignment alignment;
    private final Map<Statistic, Double> statistics = new LinkedHashMap<>();
    private final List<Message> flaws = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Frequentist(Unknowns unknowns, Readout readout, Request request) {
        this.unknowns = unknowns;
        this.readout = readout;
        this.request = request;
        design = unknowns.design();
        alignment = new Alignment(design);
        independent = Unknowns.isIndependent(design);
    }

    /** The estimator must be bound to these unknowns. */
    public static Answer fit(Unknowns unknowns, Estimator estimator, Readout readout, Request request) {
        return new Frequentist(unknowns, readout, request).fit(estimator);
    }

    private Answer fit(Estimator estimator) {
        Estimator.Solution solution = note(estimator.fit());
        Uncertain result = estimator instanceof UnitEstimator ofUnits
                ? byUnits(ofUnits, solution)
                : withPredictions((SharedEffectEstimator) estimator, solution);
        SamplingDistribution spread = result.reported();
        int objects = design.data().objects().size();
        QuasiVariances quasi = QuasiVariances.of(spread.covariance(objects));
        statistics.putAll(result.robust().statistics());
        statistics.put(Statistic.QUASI_SE_WORST_ERROR, quasi.worstError());
        float[][] draws = Arrays.stream(spread.draws(
                        objects, Variates.seeded(~request.bootstrap().seed())))
                .map(draw -> States.narrow(Arrays.copyOf(draw, objects)))
                .toArray(float[][]::new);
        return new Answer(
                positive(
                        estimator,
                        spread.parameters(readout.names(), quasi.values()),
                        spread.replicates().isEmpty()),
                Draws.of(readout.names().subList(0, objects), draws),
                States.of(() -> result.states()
                        .apply(Variates.seeded(request.bootstrap().seed()).split())),
                statistics,
                result.robust()
                        .remarks()
                        .plus(new Remarks(notices, warnings, true))
                        .plus(Remarks.of(List.of(), flaws, flaws.isEmpty())));
    }

    /**
     * No sd or threshold reaches below zero. A Wald interval of the margins' error is taken on the log scale, where it
     * holds better.
     */
    private List<Parameter> positive(Estimator estimator, List<Parameter> parameters, boolean wald) {
        Set<String> positive = new HashSet<>(estimator.nonNegative());
        design.blocks(PositiveBlock.class).forEach(block -> positive.addAll(block.names()));
        Set<String> logged = wald && design.likelihood().isContinuous()
                ? design.likelihood().parameters().reported().keySet()
                : Set.of();
        return parameters.stream()
                .map(each -> {
                    double estimate = each.estimate();
                    DoubleUnaryOperator end = logged.contains(each.name())
                            ? value -> estimate * Math.exp(value / estimate - 1)
                            : value -> Math.max(0, value);
                    return positive.contains(each.name())
                            ? Parameter.estimated(
                                    each.name(),
                                    estimate,
                                    each.sd(),
                                    end.applyAsDouble(each.lower()),
                                    end.applyAsDouble(each.upper()),
                                    Double.NaN)
                            : each;
                })
                .toList();
    }

    private Uncertain byUnits(UnitEstimator estimator, Estimator.Solution solution) {
        if (estimator instanceof JudgePairwise pairwise) {
            request.smaller().ifPresent(smaller -> test(pairwise, solution, smaller));
        }
        Robust robust = new Robust(
                design,
                clustering(estimator),
                restsOnJudges(estimator)
                        || (design.hasJudgeEffects() && request.bootstrap().count() > 0),
                () -> estimator.deletion(solution),
                request.bootstrap().workers());
        SamplingDistribution reported = spread(estimator, solution, robust);
        return new Uncertain(
                reported,
                robust,
                random -> SamplingDraws.states(
                        unknowns, widened(solution, robust, reported), this::state, List.of(), random));
    }

    private void test(JudgePairwise pairwise, Estimator.Solution solution, Design smaller) {
        statistics.putAll(NestedTest.of(pairwise, unknowns, solution.optimum().x(), smaller));
        if (statistics.getOrDefault(Statistic.LR_P_VALUE, 0.0).isNaN()) {
            flaws.add(Message.of(
                    "The likelihood-ratio test has no result, because one of its two fits did not converge."));
        }
    }

    /** A bootstrap without clusters draws the judges of independent comparisons, or else a joint likelihood's units. */
    private Clustering clustering(UnitEstimator estimator) {
        if (request.bootstrap().count() == 0 || !request.clustering().ways().isEmpty()) {
            return request.clustering();
        }
        Optional<Partition> units = independent && design.data().judges().size() > 1
                ? Optional.of(Partition.ofJudges(design.data()))
                : estimator.jointUnits();
        return units.map(way -> new Clustering(List.of(way), 1)).orElse(request.clustering());
    }

    /** Worths rest on the number of judges only if judges have leads of their own. */
    private boolean restsOnJudges(Estimator estimator) {
        return estimator.restsOnJudges()
                && design.effects().stream().anyMatch(effect -> effect.perJudge() && effect.channel() == Channel.MEAN);
    }

    /** Predictions are drawn as widely as the intervals reach. */
    private static Estimator.Solution widened(
            Estimator.Solution solution, Robust robust, SamplingDistribution reported) {
        return solution.withRoot(Robust.scaled(robust.root(solution.root()), reported.reach()));
    }

    private SamplingDistribution spread(UnitEstimator estimator, Estimator.Solution solution, Robust robust) {
        Function<double[][], SamplingDistribution> carry = root ->
                SamplingDistribution.linearised(this::report, solution.optimum().x(), root, 1e-4);
        // A judge who is drawn in part, or with some answers twice, is no judge under the model.
        Optional<Partition> drawn = independent ? robust.resampled() : Optional.of(Partition.ofJudges(design.data()));
        double residual = drawn.isEmpty() ? statistics.getOrDefault(Statistic.RESIDUAL_DF, 0.0) : 0;
        List<double[]> replicates =
                request.bootstrap().count() == 0 ? List.of() : replicates(estimator, solution, drawn);
        SamplingDistribution spread;
        if (replicates.size() < 2) {
            spread = robust.spread(solution.root(), carry);
        } else {
            SamplingDistribution replicated =
                    SamplingDistribution.resampled(report(solution.optimum().x()), replicates);
            // Residuals are smaller than the errors, by the share of the degrees of freedom that they keep.
            double inflation = residual >= 1 ? Math.sqrt(design.rows().total() / residual) : 1;
            spread = drawn.map(way -> robust.spread(replicated, way, solution.root(), carry))
                    .orElseGet(() -> replicated.stretched(k -> inflation));
        }
        return residual >= 1 ? spread.withDegreesOfFreedom(residual) : spread;
    }

    /** The reported values in each replicate that has them; none if there are too few units to draw. */
    private List<double[]> replicates(UnitEstimator estimator, Estimator.Solution solution, Optional<Partition> drawn) {
        Optional<Units> tooFew =
                drawn.map(way -> Units.of(design.data(), way)).filter(units -> !units.canBeResampled());
        if (tooFew.isPresent()) {
            warnings.add("--bootstrap was not run: "
                    + Words.count(
                            tooFew.get().count(), tooFew.get().name().equals(Partition.JUDGE) ? "judge" : "cluster")
                    + " cannot be resampled, which takes at least " + Units.FEW
                    + ". The standard errors are from a formula instead.");
            statistics.putAll(new Bootstrap.Replicates(List.of(), 0).statistics());
            return List.of();
        }
        // An sd of zero has no gradient, so replicates could not leave it.
        double[] start = flaws.isEmpty() ? solution.optimum().x() : unknowns.start();
        Optional<Partition> clusters = drawn.filter(any -> independent);
        Bootstrap.Replicates replicates = request.bootstrap().run(random -> {
            Optimum optimum = estimator.solve(
                    clusters.map(own -> Weights.resample(design, own, random))
                            .orElseGet(() -> Weights.resample(design, random)),
                    start);
            return optimum.converged()
                            && !optimum.runsAway()
                            && optimum.curvature().regular()
                    ? Optional.of(report(optimum.x()))
                    : Optional.empty();
        });
        drawn.filter(way -> !request.clustering().ways().isEmpty())
                .ifPresent(
                        way -> notices.add("The bootstrap resampled whole values of " + Words.quote(way.name()) + "."));
        statistics.putAll(replicates.statistics());
        flaws.addAll(replicates.flaws());
        return replicates.values();
    }

    /** A predicted worth is uncertain both through the parameters and given them. */
    private Uncertain withPredictions(SharedEffectEstimator estimator, Estimator.Solution solution) {
        warnings.addAll(estimator.warnings());
        double[] estimate = solution.optimum().x();
        PredictedEffects prediction = estimator.predict(estimate);
        UnaryOperator<double[]> predicted = x -> alignment.aligned(prediction.state(x));
        Supplier<Stream<double[]>> neighbours =
                () -> prediction.neighbours(estimate).map(alignment::aligned);
        List<DMatrixRMaj> matrices = unknowns.random().matrices(estimate);
        Robust robust = new Robust(
                design,
                request.clustering(),
                restsOnJudges(estimator),
                Optional::empty,
                request.bootstrap().workers());
        SamplingDistribution reported = robust.spread(
                solution.root(),
                root -> SamplingDistribution.linearised(
                                x -> readout.at(
                                        predicted.apply(x), unknowns.random().matrices(x)),
                                estimate,
                                root,
                                0.01)
                        .plus(neighbours.get().map(state -> readout.at(state, matrices))));
        return new Uncertain(
                reported,
                robust,
                random -> SamplingDraws.states(
                        unknowns,
                        widened(solution, robust, reported),
                        predicted,
                        robust.neighbours(predicted.apply(estimate), neighbours.get(), reported.reach()),
                        random));
    }

    private Estimator.Solution note(Estimator.Solution solution) {
        alignment.learn(List.of(unknowns.state(solution.optimum().x())));
        statistics.putAll(solution.statistics());
        flaws.addAll(EstimateDiagnostics.of(unknowns, solution, request, this::report, readout.names()));
        return solution;
    }

    /** Factors and classes are aligned with those at the estimate. */
    private double[] state(double[] parameters) {
        return alignment.aligned(unknowns.state(parameters));
    }

    private double[] report(double[] parameters) {
        return readout.at(state(parameters), unknowns.random().matrices(parameters));
    }
}
