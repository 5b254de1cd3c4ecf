package dev.pairworth;

import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.Bootstrap;
import dev.pairworth.estimate.Frequentist;
import dev.pairworth.estimate.Traits;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Estimation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Fits a design by one of the frequentist methods. */
record FrequentistFit(Problem problem, FitOptions.Values options) {
    Fit run(Method method) {
        long start = System.nanoTime();
        Workers workers = new Workers(options.threads);
        Optional<Design> smaller = Optional.ofNullable(options.against)
                .map(model -> Design.of(
                        options.link == null ? model : model.withLink(options.link),
                        problem.setup().data()));
        Frequentist.Request request = new Frequentist.Request(
                method,
                options.weighting,
                new Bootstrap(options.bootstrap, options.seed, workers, options.progress),
                smaller);
        Frequentist.Answer answer =
                Frequentist.fit(problem.setup().model(), problem.design(), problem.readout(), request);
        return problem.fit(
                answer.parameters(),
                new Estimation(method, answer.statistics(), answer.worths()),
                answer.states(),
                new Remarks(List.of(), answer.flaws(), answer.flaws().isEmpty()),
                Map.of("estimation", (System.nanoTime() - start) / 1e9),
                workers);
    }

    /** The method to set beside a posterior: pairwise likelihood for random effects where it applies, and else ML. */
    Method counterpart() {
        Traits traits = Traits.of(problem.design());
        if (options.method != Method.BAYES) {
            return options.method;
        }
        return Stream.of(Method.PAIRWISE, Method.ML)
                .filter(method -> traits.obstacle(method).isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException("This model has no frequentist fit to compare with: "
                        + traits.obstacle(Method.PAIRWISE).orElseThrow() + ". Use 'pairworth fit'."));
    }
}
