package dev.pairworth.report.text;

import dev.pairworth.result.Checks;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Checks and model comparisons as a person reads them. */
public final class ChecksText {
    private static final int LISTED = 5;

    private final List<Part> parts = new ArrayList<>();

    private ChecksText() {}

    public static String of(Checks checks) {
        return Part.join(parts(checks))
                + checks.scale()
                        .map(scale -> Part.join(ScaleText.withMisfits(
                                scale, isOfRankings(checks) ? "observation" : "comparison", LISTED)))
                        .orElse("");
    }

    public static String of(ModelComparison comparison) {
        TextTable table = Columns.of(comparison.entries())
                .left("Fit", ModelComparison.Entry::name)
                .decimals("elpd", 1, entry -> entry.crossValidation().elpd())
                .decimals("Difference", 1, ModelComparison.Entry::difference)
                .decimals("se", 1, ModelComparison.Entry::se)
                .decimals("Parameters", 1, entry -> entry.crossValidation().effectiveParameters())
                .integers(
                        "High k", entry -> entry.crossValidation().unreliable().size())
                .left("Failed checks", entry -> String.join(", ", failures(entry.checks())))
                .table();
        ModelComparison.Entry best = comparison.entries().get(0);
        List<String> close = comparison.entries().stream()
                .skip(1)
                .filter(entry -> -entry.difference() < Math.max(4, 2 * entry.se()))
                .map(ModelComparison.Entry::name)
                .toList();
        String doubt = comparison.entries().stream()
                        .allMatch(entry -> entry.crossValidation().unreliable().isEmpty())
                ? ""
                : " But scores with a high k cannot be trusted, so that lead may be false.";
        return table
                + Prose.paragraph(best.name()
                        + (best.crossValidation().leaveOut() == LeaveOut.FUTURE ? " predicts a " : " predicts a new ")
                        + best.crossValidation().noun() + " best"
                        + (close.isEmpty()
                                ? ", by more than two standard errors." + doubt
                                : ", but the data cannot tell it from " + Words.and(close)
                                        + ": a difference below 4, or below two standard errors, is too small.")
                        + " A higher elpd is better. Check a fit alone for the details.");
    }

    private static boolean isOfRankings(Checks checks) {
        return checks.predictive(Checks.Feature.FIRST_AND_LAST).isPresent()
                || checks.judges().stream().anyMatch(judge -> judge.circularTriads() < 0)
                || checks.crossValidation()
                        .filter(CrossValidation::isOfObservations)
                        .isPresent();
    }

    /** The checks that the model fails, in a word or two each. */
    public static List<String> failures(Checks checks) {
        return Stream.concat(
                        checks.predictive().stream()
                                .filter(Checks.Predictive::fails)
                                .map(check -> name(check.feature()).toLowerCase(Locale.ROOT)),
                        checks.m2().filter(m2 -> m2.pSimulated() < Checks.RARE).map(m2 -> "M2").stream())
                .toList();
    }

    public static List<Part> parts(Checks checks) {
        ChecksText text = new ChecksText();
        List<String> failures = failures(checks);
        text.say(
                !failures.isEmpty()
                        ? "The model fails these checks: " + Words.and(failures) + "."
                        : !checks.remarks().converged()
                                ? "The fit is not to be trusted, so these checks say little."
                                : checks.predictive().isEmpty() ? "No predictive check applies." : passed(checks));
        checks.sensitivity().map(PriorText::sensitivity).ifPresent(text::say);
        checks.crossValidation().ifPresent(text::crossValidation);
        text.predictive(checks.predictive());
        checks.m2()
                .ifPresent(m2 -> text.say("M2, on how a judge's answers to two pairs go together, is "
                        + Words.decimal(m2.statistic(), 1) + " on " + m2.degreesOfFreedom() + " degrees of freedom: p "
                        + (m2.pValue() < 1e-4 ? "< 0.0001" : "= " + Words.decimal(m2.pValue(), 4))
                        + " by chi-square, and " + Words.decimal(m2.pSimulated(), 3) + " by simulation."));
        text.pairs(checks.pairs(), isOfRankings(checks));
        checks.transitivity().ifPresent(text::transitivity);
        checks.hierarchy().ifPresent(text::hierarchy);
        text.judges(checks.judges(), isOfRankings(checks));
        return text.parts;
    }

    private static String passed(Checks checks) {
        List<String> outside = Stream.concat(
                        checks.predictive().stream()
                                .filter(ChecksText::isBorderline)
                                .map(check -> name(check.feature()).toLowerCase(Locale.ROOT)),
                        checks.transitivity().stream()
                                .filter(found -> Stream.of(found.weak(), found.moderate(), found.strong())
                                        .anyMatch(kind -> kind.observed()
                                                > Math.rint(kind.replicated().upper())))
                                .map(found -> "violations of transitivity"))
                .toList();
        return outside.isEmpty()
                ? "The model passes the checks that apply."
                : "The model fails no check, but the data lie outside the replicates' 95% range in: "
                        + Words.and(outside) + ".";
    }

    private void crossValidation(CrossValidation cv) {
        record Score(String method, double elpd, double se, double parameters) {}
        boolean future = cv.leaveOut() == LeaveOut.FUTURE;
        boolean reweighted = cv.rescored() < cv.units();
        Score own = new Score(
                future ? "New fits" : reweighted ? "PSIS-LOO" : "LOO", cv.elpd(), cv.se(), cv.effectiveParameters());
        Score waic = new Score("WAIC", cv.waicElpd(), cv.waicSe(), cv.waicParameters());
        heading(
                future
                        ? "Predicting the future from the past"
                        : (cv.isOfObservations() ? "Predicting an " : "Predicting a ") + cv.noun()
                                + " that was left out");
        parts.add(Columns.of(future ? List.of(own) : List.of(own, waic))
                .left("Method", Score::method)
                .decimals("elpd", 1, Score::elpd)
                .decimals("se", 1, Score::se)
                .decimals(future ? "" : "Parameters", 1, Score::parameters)
                .table());
        say("The elpd is the log predictive probability of " + Words.count(cv.units(), cv.noun()) + "; among models "
                + (future ? "that are checked together" : "of the same data") + ", higher is better."
                + (cv.rescored() == 0
                        ? ""
                        : " Expectation propagation scored " + (reweighted ? Words.number(cv.rescored()) : "all")
                                + " of them in place of importance sampling."
                                + " WAIC has no such remedy, and can be far off.")
                + (reweighted && !future ? shapes(cv) : ""));
    }

    private static String shapes(CrossValidation cv) {
        return " The largest Pareto k " + (cv.rescored() > 0 ? "of the others is " : "is ")
                + (Double.isFinite(cv.largestK()) ? Words.decimal(cv.largestK(), 2) : "too large to estimate")
                + (!cv.unreliable().isEmpty()
                        ? ", and " + cv.unreliable().size() + " of those examined exceed " + CrossValidation.RELIABLE_K
                                + "."
                        : cv.rescored() > 0 ? "." : ", so the estimate is reliable.");
    }

    private void predictive(List<Checks.Predictive> checks) {
        if (checks.isEmpty()) {
            return;
        }
        heading("The data beside data drawn from the fit");
        parts.add(Columns.of(checks)
                .left("Feature", check -> name(check.feature()))
                .right("Observed", check -> format(check.feature()).apply(check.observed()))
                .right("Replicates, 95%", check -> TableCells.range(check.replicated(), format(check.feature())))
                .left("Verdict", ChecksText::verdict)
                .table());
        if (checks.stream().anyMatch(ChecksText::isBorderline)) {
            say("'High' and 'low' lie outside the range, but not so far that chance is ruled out at 1%.");
        }
    }

    private static String verdict(Checks.Predictive check) {
        boolean high = check.observed() > check.replicated().upper();
        if (check.fails()) {
            return high ? "TOO HIGH" : "TOO LOW";
        }
        return !isBorderline(check) ? "fits" : high ? "high" : "low";
    }

    /** A value that is printed as the range's end is taken to be in it. */
    private static boolean isBorderline(Checks.Predictive check) {
        DoubleFunction<String> format = format(check.feature());
        return check.isOutside()
                && !check.fails()
                && DoubleStream.of(
                                check.replicated().lower(), check.replicated().upper())
                        .mapToObj(format)
                        .noneMatch(format.apply(check.observed())::equals);
    }

    private static DoubleFunction<String> format(Checks.Feature feature) {
        return switch (feature) {
            case PAIR_SHARES, FIRST_AND_LAST, ORDERINGS -> value -> Words.decimal(value, 1);
            case JUDGES_CONSISTENCY -> value -> Words.decimal(value, 3);
            case TIES, JUDGES_TIES, CIRCULAR_TRIADS -> Words::percent;
        };
    }

    private static String name(Checks.Feature feature) {
        return switch (feature) {
            case PAIR_SHARES -> "Misfit of pairs";
            case TIES -> "Share of ties";
            case JUDGES_TIES -> "Spread of judges' ties";
            case CIRCULAR_TRIADS -> "Circular triads";
            case FIRST_AND_LAST -> "Misfit of first and last places";
            case ORDERINGS -> "Misfit of orderings";
            case JUDGES_CONSISTENCY -> "Consistency of judges";
        };
    }

    private void pairs(List<Checks.Pair> pairs, boolean rankings) {
        if (pairs.isEmpty()) {
            return;
        }
        heading("The pairs that fit worst");
        boolean ties = pairs.stream().anyMatch(pair -> pair.expected().tie() > 0);
        Function<Checks.Shares, String> format = shares -> (ties
                        ? DoubleStream.of(shares.first(), shares.tie(), shares.second())
                        : DoubleStream.of(shares.first(), shares.second()))
                .mapToObj(share -> Words.decimal(100 * share, 0))
                .collect(Collectors.joining(" / "));
        parts.add(Columns.of(pairs, LISTED)
                .left("Pair", pair -> pair.first() + " v " + pair.second())
                .numbers("Count", Words::number, Checks.Pair::comparisons)
                .right("Observed", pair -> format.apply(pair.observed()))
                .right("Expected", pair -> format.apply(pair.expected()))
                .decimals("z", 1, Checks.Pair::z)
                .table());
        say((rankings
                        ? "Of the observations that hold both, the per cent with the first ahead"
                                + (ties ? ", in the same place" : "") + " and behind."
                        : "Per cent won" + (ties ? ", tied" : "") + " and lost by the first.")
                + " Among many pairs, a z of 3 is not unusual.");
    }

    private void transitivity(Checks.Transitivity found) {
        heading("Stochastic transitivity in " + Words.count((double) found.triads(), "triad"));
        List<Checks.Violations> kinds = List.of(found.weak(), found.moderate(), found.strong());
        DoubleFunction<String> whole = count -> Words.number(Math.rint(count));
        parts.add(Columns.ofIndices(kinds.size())
                .left("Kind", List.of("Weak", "Moderate", "Strong")::get)
                .numbers("Violations", whole, k -> (double) kinds.get(k).observed())
                .right("Replicates, 95%", k -> TableCells.range(kinds.get(k).replicated(), whole))
                .table());
        say("If A mostly beats B and B mostly beats C, then A should beat C mostly (weak),"
                + " and as often as in the closer (moderate) or the clearer (strong) of those pairs."
                + " Chance alone breaks this at times.");
    }

    private void hierarchy(Checks.Hierarchy found) {
        heading("As a dominance hierarchy");
        DoubleFunction<String> format = value -> Words.decimal(value, 2);
        Function<Estimate, String> withInterval =
                each -> format.apply(each.value()) + " (95% interval " + TableCells.range(each, format) + ")";
        if (Double.isFinite(found.steepness().value())) {
            say("Steepness is " + withInterval.apply(found.steepness())
                    + ", where 0 means that all are equal and 1 that the higher always wins.");
        } else {
            say("Steepness needs a Bayesian fit that estimates the spread of the worths, such as the model"
                    + " 'tournament', without cycles, categories or effects of pairs.");
        }
        if (found.triads() > 0) {
            Estimate share = found.transitiveShare();
            say("The share of transitive triads is "
                    + (Double.isFinite(share.lower()) ? withInterval.apply(share) : format.apply(share.value()))
                    + " in the " + Words.count((double) found.triads(), "triad")
                    + " with a majority in each pair, and chance gives 0.75. Where pairs met seldom, some majorities"
                    + " point the wrong way, so a share below 1 does not show that there are true circles.");
        }
    }

    private void judges(List<Checks.Judge> judges, boolean rankings) {
        if (judges.isEmpty()) {
            return;
        }
        boolean ranked = judges.stream().anyMatch(judge -> !Double.isNaN(judge.agreement()));
        heading("The judges who fit worst");
        parts.add(Columns.of(judges, LISTED)
                .left("Judge", Checks.Judge::name)
                .numbers("Answers", Words::number, Checks.Judge::comparisons)
                .decimals("Score", 2, Checks.Judge::score)
                .decimals("z", 1, Checks.Judge::z)
                .numbers(ranked ? "With ranking" : "", Words::percent, Checks.Judge::agreement)
                .integers(ranked && !rankings ? "Circles" : "", judge -> (double) judge.circularTriads())
                .table());
        say("The score is the log probability of an answer, and z sets it against other judges'."
                + (!ranked
                        ? ""
                        : rankings
                                ? " An answer is a whole ranking or choice,"
                                        + " and 'With ranking' counts the pairs that it puts in order."
                                : " Circles are triads such as A over B over C over A."));
    }

    private void heading(String title) {
        parts.add(new Part.Heading(title));
    }

    private void say(String text) {
        parts.add(new Part.Text(text));
    }
}
