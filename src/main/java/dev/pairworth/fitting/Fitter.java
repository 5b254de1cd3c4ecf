package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fits a model that the user named, or without one that which suits the data. */
public final class Fitter {
    private static final Message QUICKER = Message.of(
            "Exact sampling takes long on a fit of this size. For a quick approximation, use ",
            Flag.SAMPLER.set("ep"),
            ".");

    /** With more hyperparameters than this, the integral over them can take as long as exact sampling. */
    private static final int MOST_FOR_QUICK = 20;

    private static final Message SLOWER =
            Message.of("The approximation must integrate over many sds, covariances or judges' thresholds here,"
                    + " so an exact sampler may be quicker.");

    private Fitter() {}

    public static Fit fit(Comparisons data, @Nullable Model model, Settings options) {
        if (options.method == Method.BAYES && (options.bootstrap > 0 || options.against != null)) {
            throw InputException.of(
                    (options.bootstrap > 0 ? "--bootstrap" : "--against") + " belongs to a frequentist fit. Add ",
                    Flag.METHOD.any(),
                    ", or use 'pairworth compare'.");
        }
        return options.earlier != null && options.method == Method.BAYES && options.wantsEp() && !options.priorOnly
                ? Updater.from(options.earlier.get(), data, model, options)
                : afresh(data, model, options);
    }

    static Fit afresh(Comparisons data, @Nullable Model model, Settings options) {
        return Cancellable.run(options, stop -> {
            Runnable tick = () -> Cancellable.heed(stop);
            if (!options.overTime) {
                BoardSelection selection = BoardSelection.of(data, options);
                return complete(
                        Specification.problem(Newcomers.asNeeded(data, model), model, options, tick), selection, stop);
            }
            Comparisons dated = Calendar.dated(data);
            Settings own = ofActive(dated, options);
            own.prefersEp = true; // a worth for each game would take an exact sampler very long
            BoardSelection selection = BoardSelection.of(dated, own);
            OverTime timed = OverTime.of(dated, model, own, tick);
            Problem problem = Specification.problem(timed.data(), timed.model(), own, tick);
            Fit fit = complete(problem.having(timed.candidates()), selection, stop);
            return fit.replacing(
                    fit.breakdown(), Calendar.onStrays(Calendar.days(dated)).plus(fit.remarks()));
        });
    }

    /** Options whose board lists those who are active, unless they say who is. */
    static Settings ofActive(Comparisons dated, Settings options) {
        Settings own = options.copy();
        own.activeSince = Objects.requireNonNullElse(options.activeSince, Calendar.activeSince(Calendar.days(dated)));
        return own;
    }

    private static Fit complete(Problem problem, BoardSelection selection, Stop stop) {
        if (problem.options().priorOnly) {
            return PriorFit.of(problem, selection, stop);
        }
        Fit fit = run(problem, stop);
        Fit whole = Completion.of(fit, selection, unadjusted(problem, stop), problem.options(), stop);
        return whole.replacing(whole.breakdown(), Triage.of(fit, problem.advice(), whole.remarks()));
    }

    static Fit run(Problem problem, Stop stop) {
        return problem.method() == Method.BAYES
                ? posterior(problem, stop).get()
                : new FrequentistFit(problem, problem.options()).run();
    }

    /** Refuses at once what the sampler cannot fit, and samples when asked. */
    private static Supplier<Fit> posterior(Problem problem, Stop stop) {
        Settings options = problem.options();
        if (options.sampler == Settings.Engine.EP
                || (options.prefersEp
                        && options.sampler == Settings.Engine.AUTO
                        && Engines.EP.isPractical(problem.design()))) {
            EpFit ep = new EpFit(problem, stop);
            return options.sampler == Settings.Engine.EP && !hasFewHyperparameters(problem.design())
                    ? noting(SLOWER, ep::run, options)
                    : ep::run;
        }
        BayesianFit exact = new BayesianFit(problem, options, stop);
        return isQuickerByEp(problem.design()) ? noting(QUICKER, exact::run, options) : exact::run;
    }

    /** Gives a notice both before the work and with its result. */
    private static Supplier<Fit> noting(Message notice, Supplier<Fit> work, Settings options) {
        if (!options.advises) {
            return work;
        }
        return () -> {
            options.progress.note(notice.text());
            Fit fit = work.get();
            return fit.with(fit.breakdown(), Remarks.of(List.of(notice), List.of(), true));
        };
    }

    /** Goes by counts and not by the clock, so that a fit's notices can be reproduced. */
    private static boolean isQuickerByEp(Design design) {
        return design.rows().size() >= BayesianFit.MANY_ROWS
                && Engines.EP.isPractical(design)
                && hasFewHyperparameters(design);
    }

    private static boolean hasFewHyperparameters(Design design) {
        return EpPosterior.hyperparameters(design) <= MOST_FOR_QUICK;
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
        if (options.priorOnly) {
            throw new InputException("Draws from the prior cannot be set beside an estimate. Leave out priorOnly().");
        }
        if (options.overTime) {
            throw new InputException("--over-time belongs to 'pairworth fit'. To set Laplace's approximation beside the"
                    + " posterior of worths in time, use --model dynamic.");
        }
        return Cancellable.run(options, stop -> {
            BoardSelection selection = BoardSelection.of(data, options);
            List<Problem> problems = Specification.pair(data, model, options);
            Supplier<Fit> bayesian = posterior(problems.get(0), stop);
            Fit estimate =
                    new FrequentistFit(problems.get(1), options).run(); // first, since it is the one that may refuse
            return Agreement.of(
                    Completion.of(bayesian.get(), selection, Optional.empty(), options, stop),
                    Completion.of(estimate, selection, Optional.empty(), options, stop));
        });
    }
}
