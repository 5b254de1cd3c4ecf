package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Fits a model that the user named, or without one that which suits the data. */
public final class Fitter {
    private Fitter() {}

    public static Fit fit(Comparisons data, @Nullable Model model, Settings options) {
        if (options.method == Method.BAYES && (options.bootstrap > 0 || options.against != null)) {
            throw InputException.of(
                    (options.bootstrap > 0 ? "--bootstrap" : "--against") + " belongs to a frequentist fit. Add ",
                    Flag.METHOD.any(),
                    ", or use 'pairworth compare'.");
        }
        return Cancellable.run(options, stop -> {
            BoardSelection selection = BoardSelection.of(data, options);
            Problem problem = new Specification(data, model, options).problem(options.method);
            Fit fit = run(problem, stop);
            Fit whole = Completion.of(fit, selection, unadjusted(problem, stop), options, stop);
            return whole.replacing(whole.breakdown(), Triage.of(fit, problem.advice(), whole.remarks()));
        });
    }

    private static Fit run(Problem problem, Stop stop) {
        return problem.method() == Method.BAYES
                ? new BayesianFit(problem, problem.options(), stop).run()
                : new FrequentistFit(problem, problem.options()).run();
    }

    /** Stopping this second fit must not lose the first. */
    private static Optional<Fit> unadjusted(Problem problem, Stop stop) {
        try {
            return stop.isRequested() ? Optional.empty() : problem.unadjusted().map(plain -> run(plain, stop));
        } catch (CancellationException e) {
            Workers.heedInterruption();
            return Optional.empty();
        }
    }

    public static Agreement compare(Comparisons data, @Nullable Model model, Settings options) {
        return Cancellable.run(options, stop -> {
            BoardSelection selection = BoardSelection.of(data, options);
            List<Problem> problems = new Specification(data, model, options, true).pair();
            BayesianFit bayesian = new BayesianFit(problems.get(0), options, stop);
            Fit estimate =
                    new FrequentistFit(problems.get(1), options).run(); // first, since it is the one that may refuse
            return Agreement.of(
                    Completion.of(bayesian.run(), selection, Optional.empty(), options, stop),
                    Completion.of(estimate, selection, Optional.empty(), options, stop));
        });
    }
}
