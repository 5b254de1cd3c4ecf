package dev.pairworth.check;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Role;
import dev.pairworth.design.Design;
import dev.pairworth.design.Skipping;
import dev.pairworth.math.Workers;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.RemarkCollector;
import dev.pairworth.result.Remarks;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses what to leave out of a posterior, and scores it. */
final class CrossValidator {
    private static final double NOTABLE_ERROR = 0.5;

    /** The sample that corrects the cavities, as a share of one that must stand alone. */
    private static final double CORRECTING_SHARE = 0.2;

    private static final int FEWEST_CORRECTING = 1000;

    /** The cost of the cavities grows with the rows, so beyond this many only a sample is scored. */
    private static final int MOST_CAVITIES = 500_000;

    private static final int EXAMPLES = 5;

    private final Fit fit;
    private final Design design;
    private States states;
    private final Sampling sampling;
    private final long seed;
    private final Workers workers;
    private final RemarkCollector remarks = new RemarkCollector();

    CrossValidator(Fit fit, Design design, Sampling sampling, long seed, Workers workers) {
        this.fit = fit;
        this.design = design;
        states = fit.states();
        this.sampling = sampling;
        this.seed = seed;
        this.workers = workers;
    }

    /** Thins the states, so that from now on no more draws are scored than must be. */
    void thin() {
        States all = states;
        int count = Math.min(all.size(), Pointwise.FEWEST_DRAWS);
        states = States.ofDraws(IntStream.range(0, count)
                .mapToObj(d -> States.narrow(all.get(d, count)))
                .toList());
    }

    /** Settles what is left out of all these fits alike. */
    static Function<CrossValidator, Pointwise> scorer(LeaveOut asked, List<CrossValidator> all) {
        if (asked == LeaveOut.CLUSTER) {
            return scorer(all.stream()
                    .flatMap(one -> one.fit.setup().dependence().stream())
                    .filter(each -> each.modelled() && each.kind().isCluster())
                    .map(Dependence::source)
                    .findFirst()
                    .orElseThrow(
                            () -> new InputException("No model here has clusters. Name the column to leave out.")));
        }
        List<Design> designs = all.stream().map(one -> one.design).toList();
        Optional<Forward> forward = asked == LeaveOut.FUTURE
                ? Forward.ofDates(designs)
                : asked == LeaveOut.AUTO ? Forward.of(designs) : Optional.empty();
        if (forward.isPresent()) {
            if (designs.stream().anyMatch(each -> !each.blocks(Skipping.class).isEmpty())) {
                throw InputException.of(
                        "The future cannot be left out of a model of missing answers. Use ",
                        Flag.LEAVE_OUT.set("comparison"),
                        ".");
            }
            all.get(0).remarks.notice(forward.get().describe());
            return one -> one.score(forward.get());
        }
        if (asked == LeaveOut.FUTURE) {
            throw InputException.of(
                    "The future cannot be left out, because no fit here has kept several dates."
                            + " Name their column with ",
                    Role.DATE.set(""),
                    ", and check a fit with a half-life or ",
                    Flag.MODEL.set("dynamic"),
                    " beside these.");
        }
        LeaveOut unit = settle(asked, all);
        double share = share(all);
        // Fits that are compared must score the same rows, and their difference is known well enough from a sample.
        return one -> unit == LeaveOut.COMPARISON && share < 1 && all.size() == 1
                ? one.scoreByCavities(share).orElseGet(() -> one.rescore(one.score(unit, share)))
                : one.rescore(one.score(unit, share));
    }

    static Function<CrossValidator, Pointwise> scorer(String column) {
        return one -> Pointwise.ofClusters(
                one.design,
                Partition.require(
                        one.design.data(),
                        column,
                        "--leave-out",
                        "the fit did not keep that column. If its values repeat, fit again with --cluster to keep it."),
                one.states,
                one.seed,
                one.workers);
    }

    /** Scores every unit, however many there are, and never the future. */
    Pointwise scoreAll(LeaveOut asked) {
        if (asked == LeaveOut.CLUSTER) {
            return scorer(asked, List.of(this)).apply(this);
        }
        LeaveOut unit = settle(asked, List.of(this));
        if (unit == LeaveOut.COMPARISON) {
            LogLikelihoods.requireRoom(design.data());
        }
        return score(unit, 1);
    }

    private static LeaveOut settle(LeaveOut asked, List<CrossValidator> all) {
        if (asked == LeaveOut.COMPARISON
                || (asked == LeaveOut.AUTO
                        && all.stream()
                                .noneMatch(one -> one.design.hasJudgeEffects()
                                        || (!one.design.observationModel().isIndependent()
                                                && !one.design.data().judges().isEmpty())))) {
            return LeaveOut.COMPARISON;
        }
        for (CrossValidator one : all) {
            Optional<String> obstacle = Pointwise.obstacleToJudges(one.design, one.states, asked == LeaveOut.JUDGE);
            if (obstacle.isEmpty()) {
                continue;
            }
            if (asked == LeaveOut.JUDGE) {
                throw InputException.of(
                        "Whole judges cannot be left out, because " + obstacle.get() + ". Use ",
                        Flag.LEAVE_OUT.set("comparison"),
                        ".");
            }
            one.remarks.notice(
                    one.design.data().wording().heading() + " were left out in place of judges, because "
                            + obstacle.get() + ".",
                    Pointwise.obstacleToJudges(one.design, one.states, true).isEmpty()
                            ? Message.NONE.recommending(Flag.LEAVE_OUT.set("judge"))
                            : Message.NONE);
            return LeaveOut.COMPARISON;
        }
        return LeaveOut.JUDGE;
    }

    private static double share(List<CrossValidator> all) {
        int rows = all.stream()
                .mapToInt(one -> one.design.data().starts().length)
                .max()
                .orElseThrow();
        // Rows are sampled by pair, which needs many pairs.
        return all.get(0).design.data().objects().size() < 30 ? 1 : (double) Pointwise.MAX_ROWS / rows;
    }

    /** Scores every comparison by its cavity, and takes the cavities' error from a small sample. */
    private Optional<Pointwise> scoreByCavities(double share) {
        double small = CORRECTING_SHARE * share;
        if (design.frame().ages()
                || !design.data().hasWholeCounts()
                || design.data().size() > MOST_CAVITIES
                || Arrays.stream(design.data().starts())
                                .filter(r -> Observations.hash(design.data(), r) < small)
                                .count()
                        < FEWEST_CORRECTING) {
            return Optional.empty();
        }
        return sampling.cavities(design).map(cavities -> {
            Pointwise sample = rescore(score(LeaveOut.COMPARISON, small));
            remarks.notice(
                    "Cross-validation scored a sample of " + Words.count(Math.rint(sample.scored()), "comparison")
                            + " with more care. They give the effective parameters,"
                            + " and correct the scores of the rest.");
            return sample.extended(r -> cavities[design.rows().rowOf()[r]]);
        });
    }

    /** Importance sampling fails where k is high, and an approximation's draws have the wrong tails for it anyway. */
    private Pointwise rescore(Pointwise scores) {
        boolean approximate = fit.posterior().isApproximate();
        if (scores.leaveOut() != LeaveOut.COMPARISON
                || (!approximate && scores.summary().unreliable().isEmpty())
                || obstacleToRescoring().isPresent()) {
            return scores;
        }
        Pointwise plain = scores.light();
        return sampling.rescoring(design, workers)
                .map(rescoring -> rescoring.apply(plain, approximate, workers))
                .orElse(plain);
    }

    private Optional<String> obstacleToRescoring() {
        if (!fit.converged()) {
            return Optional.of("the fit did not converge");
        }
        if (design.frame().timeColumn().isPresent()) {
            return Optional.of("the model has time");
        }
        return design.data().size() > MOST_CAVITIES
                ? Optional.of("there are over " + Words.count(MOST_CAVITIES, "row"))
                : sampling.obstacleToRescoring(design);
    }

    private Pointwise score(Forward forward) {
        Forward.Result result = forward.score(design, sampling, seed, workers);
        if (result.unsettled() > 0) {
            remarks.warn(result.unsettled() + " of the " + forward.starts().length
                    + " fits to the past did not converge, so the score of the future is rough.");
        }
        return result.scores();
    }

    private Pointwise score(LeaveOut unit, double share) {
        if (design.frame().ages() && Forward.of(List.of(design)).isPresent()) {
            remarks.warn("This scores old " + design.data().noun()
                    + "s with today's worths, which counts against a half-life."
                    + " Leave out --leave-out, to score the future.");
        }
        return unit == LeaveOut.JUDGE
                ? Pointwise.ofJudges(design, states, seed, workers)
                : Pointwise.ofComparisons(design, states, share, workers);
    }

    /** All that there is to say of these scores, and of how they were made. */
    Remarks remarks(Pointwise scores) {
        CrossValidation summary = scores.summary();
        if (scores.scored() < scores.total() - 0.5) {
            remarks.notice("Cross-validation scored a sample of "
                    + Words.count(Math.rint(scores.scored()), design.data().noun()) + " and scaled it up.");
        }
        if (scores.integrationVariance() > NOTABLE_ERROR * NOTABLE_ERROR) {
            remarks.notice((scores.leaveOut() == LeaveOut.FUTURE
                            ? "Sampling the new fits"
                            : scores.leaveOut() == LeaveOut.COMPARISON
                                    ? "Correcting the scores from a sample"
                                    : "Integrating out each " + summary.noun() + "'s own effects")
                    + " leaves an error of about "
                    + Words.decimal(Math.sqrt(scores.integrationVariance()), 1)
                    + " in the elpd, which its standard error includes.");
        }
        List<String> unreliable = summary.unreliable();
        if (!unreliable.isEmpty()) {
            remarks.warn(
                    "Cross-validation " + (fit.posterior().isApproximate() ? "cannot be trusted" : "is too hopeful")
                            + " for "
                            + (scores.total() > Pointwise.MAX_ROWS ? "at least " : "")
                            + Words.count(unreliable.size(), summary.noun()) + " with a Pareto k above "
                            + CrossValidation.RELIABLE_K + ", on which the fit depends heavily" + listed(unreliable)
                            + ".",
                    scores.leaveOut() == LeaveOut.COMPARISON && !summary.isOfObservations() ? whyNotRescored() : "",
                    Message.when(
                            scores.leaveOut() != LeaveOut.COMPARISON,
                            " With ",
                            Flag.LEAVE_OUT.set("comparison"),
                            " less is left out at a time."));
        }
        return remarks.remarks();
    }

    private String whyNotRescored() {
        return " There is no better score, because "
                + obstacleToRescoring().orElse("expectation propagation did not settle, or would take too long") + ".";
    }

    /** Where names repeat, a whole list would not add up to their count. */
    private static String listed(List<String> units) {
        List<String> names = units.stream().distinct().toList();
        return names.size() == units.size()
                ? ": " + Words.and(names)
                : ", such as " + Words.and(names.stream().limit(EXAMPLES).toList());
    }
}
