package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a model that the user named, or without one that which suits the data. */
public final class Fitter {
    private Fitter() {}

    public static Fit fit(Comparisons data, @Nullable Model model, Settings options) {
        if (options.method == Method.BAYES && (options.bootstrap > 0 || options.against != null)) {
            throw new InputException((options.bootstrap > 0 ? "--bootstrap" : "--against")
                            + " belongs to a frequentist fit. Add --method, or use 'pairworth compare'.")
                    .advising(Flag.METHOD.any());
        }
        return Cancellable.run(options, stop -> {
            Problem problem = new Specification(data, model, options).problem(options.method);
            return options.method == Method.BAYES
                    ? new BayesianFit(problem, options, stop).run()
                    : new FrequentistFit(problem, options).run();
        });
    }

    public static Agreement compare(Comparisons data, @Nullable Model model, Settings options) {
        return Cancellable.run(options, stop -> {
            List<Problem> problems = new Specification(data, model, options).pair();
            BayesianFit bayesian = new BayesianFit(problems.get(0), options, stop);
            Fit estimate =
                    new FrequentistFit(problems.get(1), options).run(); // first, since it is the one that may refuse
            return Agreement.of(bayesian.run(), estimate);
        });
    }
}
