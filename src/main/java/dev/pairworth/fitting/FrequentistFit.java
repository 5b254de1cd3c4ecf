package dev.pairworth.fitting;

import dev.pairworth.design.Design;
import dev.pairworth.estimate.Frequentist;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.math.Workers;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Estimation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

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
        Frequentist.Request request = new Frequentist.Request(
                method,
                options.weighting,
                new Bootstrap(options.bootstrap, options.seed, workers),
                smaller,
                problem.clustering());
        Frequentist.Answer answer =
                Frequentist.fit(problem.setup().model(), problem.design(), problem.readout(), request);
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
}
