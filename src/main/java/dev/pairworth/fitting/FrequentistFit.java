package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engine;
import dev.pairworth.engine.EngineChoice;
import dev.pairworth.engine.Engines;
import dev.pairworth.engine.Feature;
import dev.pairworth.estimate.Frequentist;
import dev.pairworth.estimate.Request;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.math.Workers;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Estimation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Fits a design by one of the frequentist methods. */
record FrequentistFit(Problem problem, Settings options) {
    Fit run() {
        Method method = problem.method();
        long start = System.nanoTime();
        Workers workers = options.workers();
        Optional<Design> smaller = Optional.ofNullable(options.against)
                .map(model -> Designs.of(
                        options.link == null ? model : model.withLink(options.link),
                        problem.setup().data()));
        Request request = new Request(
                problem.setup().model(),
                method,
                options.weighting,
                new Bootstrap(options.bootstrap, options.seed, workers),
                smaller,
                problem.clustering(),
                Engines.FIRTH.obstacle(problem.design()).isEmpty());
        Frequentist.Answer answer = estimate(problem.design(), request);
        Map<String, Double> statistics = new LinkedHashMap<>();
        answer.statistics().forEach((statistic, value) -> statistics.put(statistic.key(), value));
        return problem.fit(
                answer.parameters(),
                new Estimation(method, statistics, answer.worths()),
                answer.states(),
                answer.remarks(),
                Map.of("estimation", (System.nanoTime() - start) / 1e9),
                workers);
    }

    private Frequentist.Answer estimate(Design design, Request request) {
        try {
            Engine.Estimating engine = EngineChoice.estimator(request.method(), design);
            request.clustering().requireWholeObservations(design.data());
            request.smaller().ifPresent(smaller -> requireTestable(design, smaller));
            return engine.fit(design, problem.readout(), request);
        } catch (InputException refusal) {
            throw withFlagsToDrop(refusal);
        }
    }

    /** Refuses a method or models that the likelihood-ratio test does not take. */
    private void requireTestable(Design design, Design smaller) {
        Predicate<Feature> inEither = feature -> feature.isIn(design) || feature.isIn(smaller);
        String otherwise = " Leave it out, and compare the two fits' AIC or CLIC.";
        if (inEither.test(Feature.RANKINGS)) {
            throw new InputException(
                    "--against tests models of pairs, and these data rank more than two alternatives at a time."
                            + otherwise);
        }
        if (inEither.test(Feature.JOINT)) {
            throw new InputException("--against does not test patterns or overdispersion." + otherwise);
        }
        if (inEither.test(Feature.RANDOM_WORTHS)) {
            throw new InputException(
                    "--against tests nested models of judges' answers; neither may have random worths. Leave it out.");
        }
        if (problem.method() != Method.PAIRWISE) {
            throw InputException.of(
                    "--against is a test by pairwise likelihood",
                    Engines.PAIRWISE.isPractical(design)
                            ? Message.of(". Use ", Flag.METHOD.set("pairwise"), ", or leave it out.")
                            : ", which cannot fit this model. Leave it out.");
        }
        if (!smaller.isProbit()) {
            throw InputException.of(
                    "The model given with --against has another link, so it is not a special case. Add ",
                    Flag.LINK.set("probit"),
                    ".");
        }
        (smaller.hasJudgeEffects() ? Engines.PAIRWISE : Engines.ML)
                .obstacle(smaller)
                .ifPresent(reason -> {
                    throw new InputException("The model given with --against cannot be tested: " + reason
                            + ". Name another, or leave it out.");
                });
    }

    /** A method that a refusal recommends would itself refuse the flags that it does not take. */
    private InputException withFlagsToDrop(InputException refusal) {
        String takers = refusal.remedies().contains(Flag.METHOD.set("laplace"))
                ? "the posterior or Laplace's approximation"
                : "the posterior";
        String advice = (options.against != null ? " With another method, leave out --against." : "")
                + (options.bootstrap > 0 ? " For " + takers + ", leave out --bootstrap." : "");
        return advice.isEmpty() || !refusal.remedies().contains(Flag.METHOD.set("bayes"))
                ? refusal
                : new InputException(refusal.getMessage() + advice, refusal);
    }
}
