package dev.pairworth.estimate;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Design;
import dev.pairworth.design.Margins;
import dev.pairworth.design.Readout;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Weighting;
import dev.pairworth.store.States;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Fits a design by a frequentist method, and carries the result over to the reported quantities. */
public final class Frequentist {
    /**
     * What to do.
     *
     * @param bootstrap with a count of 0 where none was asked for
     * @param smaller a nested model to test, bound to the same data
     */
    public record Request(
            Method method, Weighting weighting, Bootstrap bootstrap, Optional<Design> smaller, Clustering clustering) {}

    /**
     * What came of it.
     *
     * @param worths draws from the sampling distribution of the worths
     */
    public record Answer(
            List<Parameter> parameters, Draws worths, States states, Map<String, Double> statistics, Remarks remarks) {}

    /** The reported values, how they allow for clusters, and a way to draw whole states. */
    private record Uncertain(Spread reported, Robust robust, Function<Variates, float[][]> states) {}

    private final Model model;
    private final Design design;
    private final Readout readout;
    private final Request request;
    private final Traits traits;
    private final Unknowns unknowns;
    private final Alignment alignment;
    private final Map<String, Double> statistics = new LinkedHashMap<>();
    private final List<String> flaws = new ArrayList<>();

    private Frequentist(Model model, Design design, Readout readout, Request request) {
        this.model = model;
        this.design = design;
        this.readout = readout;
        this.request = request;
        alignment = new Alignment(design);
        traits = Traits.of(design);
        traits.require(request.method());
        request.smaller().ifPresent(this::requireTestable);
        unknowns = Unknowns.of(design, request.method() == Method.ML);
        if (unknowns.size() == 0) {
            throw new InputException("The comparisons leave nothing to estimate. Use --method bayes.");
        }
    }

    public static Answer fit(Model model, Design design, Readout readout, Request request) {
        return new Frequentist(model, design, readout, request).fit();
    }

    private Answer fit() {
        Uncertain result = traits.objectEffects() > 0 ? withPredictions() : withEstimator();
        Spread spread = result.reported();
        int objects = design.data().objects().size();
        QuasiVariances quasi = QuasiVariances.of(spread.covariance(objects));
        statistics.putAll(result.robust().statistics());
        statistics.put("quasi_se_worst_error", quasi.worstError());
        float[][] draws = Arrays.stream(spread.draws(
                        objects, Variates.seeded(~request.bootstrap().seed())))
                .map(draw -> States.narrow(Arrays.copyOf(draw, objects)))
                .toArray(float[][]::new);
        return new Answer(
                spread.parameters(readout.names(), quasi.values()),
                Draws.of(readout.names().subList(0, objects), draws),
                States.of(() -> result.states()
                        .apply(Variates.seeded(request.bootstrap().seed()).split())),
                statistics,
                result.robust().remarks().plus(new Remarks(List.of(), flaws, flaws.isEmpty())));
    }

    private Uncertain withEstimator() {
        Estimator estimator = estimator();
        Estimator.Solution solution = note(estimator.fit());
        Robust robust = new Robust(
                design,
                request.clustering(),
                () -> estimator.deletion(solution),
                request.bootstrap().workers());
        return new Uncertain(
                spread(estimator, solution, robust),
                robust,
                random -> Plausible.states(
                        unknowns, solution.withRoot(robust.root(solution.root())), this::state, List.of(), random));
    }

    private Spread spread(Estimator estimator, Estimator.Solution solution, Robust robust) {
        double[] estimate = solution.optimum().x();
        if (estimator instanceof JudgePairwise pairwise) {
            request.smaller().ifPresent(smaller -> statistics.putAll(NestedTest.of(pairwise, estimate, smaller)));
        }
        if (statistics.getOrDefault("lr_p_value", 0.0).isNaN()) {
            flaws.add("The likelihood-ratio test has no result, because one of its two fits did not converge.");
        }
        Function<double[][], Spread> carry = root -> Spread.linearised(this::report, estimate, root, 1e-4);
        Spread linearised = robust.spread(solution.root(), carry);
        if (request.bootstrap().count() == 0) {
            double degrees = statistics.getOrDefault(Statistics.RESIDUAL_DF, 0.0);
            return degrees >= 1 && robust.resampled().isEmpty() ? linearised.withDegreesOfFreedom(degrees) : linearised;
        }
        // An sd of zero has no slope, so replicates could not leave it.
        double[] start = flaws.isEmpty() ? estimate : unknowns.start();
        // A judge who is drawn in part, or with some answers twice, is no judge under the model.
        Optional<Partition> clusters = robust.resampled().filter(any -> traits.independent());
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
        statistics.putAll(replicates.statistics());
        flaws.addAll(replicates.flaws());
        return replicates.values().size() < 2
                ? linearised
                : robust.spread(
                        Spread.resampled(linearised.estimate(), replicates.values()),
                        clusters.orElseGet(() -> Partition.ofJudges(design.data())),
                        carry);
    }

    /** A predicted worth is uncertain both through the parameters and given them. */
    private Uncertain withPredictions() {
        Bootstrap asked = request.bootstrap();
        Estimator.Solution solution = note(new ObjectPairwise(
                        unknowns, model, asked.count() > 0 ? asked : asked.withCount(ObjectPairwise.DEFAULT_REPLICATES))
                .fit());
        double[] estimate = solution.optimum().x();
        Prediction prediction = new Prediction(unknowns, estimate);
        Robust robust = new Robust(design, request.clustering(), Optional::empty, asked.workers());
        Spread reported = robust.spread(
                solution.root(),
                root -> Spread.linearised(x -> readout.at(prediction.state(x), List.of()), estimate, root, 0.01)
                        .plus(prediction.neighbours(estimate).map(state -> readout.at(state, List.of()))));
        return new Uncertain(
                reported,
                robust,
                random -> Plausible.states(
                        unknowns,
                        solution.withRoot(robust.root(solution.root())),
                        prediction::state,
                        robust.neighbours(prediction.state(estimate), prediction.neighbours(estimate)),
                        random));
    }

    private Estimator estimator() {
        if (design.classes().isPresent()) {
            return new ClassEstimator(
                    unknowns,
                    design.classes().get(),
                    request.bootstrap().seed(),
                    request.bootstrap().workers());
        }
        if (traits.independent() && design.likelihood() instanceof Margins margins) {
            return new MarginEstimator(unknowns, margins);
        }
        if (traits.independent()) {
            return new IndependentEstimator(unknowns, request.method() == Method.FIRTH);
        }
        return switch (request.method()) {
            case PAIRWISE -> new JudgePairwise(unknowns);
            case LIMITED -> new LimitedEstimator(unknowns, request.weighting());
            default -> new MarginalEstimator(unknowns, request.bootstrap().workers());
        };
    }

    private Estimator.Solution note(Estimator.Solution solution) {
        alignment.learn(List.of(unknowns.state(solution.optimum().x())));
        statistics.putAll(solution.statistics());
        flaws.addAll(Flaws.of(unknowns, solution, request.method(), this::report, readout.names()));
        return solution;
    }

    /** Factors and classes are aligned with those at the estimate. */
    private double[] state(double[] parameters) {
        return alignment.aligned(unknowns.state(parameters));
    }

    private double[] report(double[] parameters) {
        return readout.at(state(parameters), unknowns.random().matrices(parameters));
    }

    private void requireTestable(Design smaller) {
        Traits other = Traits.of(smaller);
        if (request.method() != Method.PAIRWISE || traits.objectEffects() + other.objectEffects() > 0) {
            throw new InputException(
                    "--against tests nested models of judges' answers by --method pairwise; neither may have random worths.");
        }
        if (!smaller.isProbit()) {
            throw new InputException(
                    "The model given with --against has another link, so it is not a special case. Add --link probit.");
        }
        other.require(other.independent() ? Method.ML : Method.PAIRWISE);
    }
}
