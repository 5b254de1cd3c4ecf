package dev.pairworth.report.page;

import dev.pairworth.model.Trait;
import dev.pairworth.report.text.ChecksText;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The sentences that open a report. */
final class Answer {
    /** Neighbours are told apart if the higher is the better with this probability. */
    private static final double SURE = 0.95;

    private static final int RUNS_NAMED = 4;

    private Answer() {}

    static String headline(ReportContent content) {
        Standing leader = content.ranking().get(0);
        if (!content.fit().converged()) {
            return "This ranking is not to be trusted";
        }
        if (isConditional(content)) {
            return leader.object() + " has the highest conditional worth";
        }
        return leader.pBest() >= SURE
                ? leader.object() + " ranks first"
                : leader.pBest() >= 0.5
                        ? leader.object() + " is probably the best"
                        : leader.object() + " leads, but the top is open";
    }

    static List<String> sentences(ReportContent content) {
        Fit fit = content.fit();
        List<String> sentences = new ArrayList<>(provisos(content).toList());
        sentences.addAll(List.of(lead(content), neighbours(content)));
        fit.breakdown().extras().forEach(found -> found.verdict(fit).ifPresent(sentences::add));
        fit.classes()
                .filter(found -> found.classes().size() > 1)
                .map(Answer::classes)
                .ifPresent(sentences::add);
        return sentences;
    }

    private static String classes(JudgeClasses found) {
        List<String> shares = found.classes().stream()
                .map(each -> Words.roughChance(each.size().value()) + " are in one that ranks "
                        + each.ranking().get(0).object() + " first")
                .toList();
        return "Judges fall into " + shares.size() + " classes: " + Words.and(shares) + ".";
    }

    private static boolean isConditional(ReportContent content) {
        return content.fit().setup().model().has(Trait.CONDITIONS_WORTHS);
    }

    /** Where the ranking does not say who beats whom. */
    private static Stream<String> provisos(ReportContent content) {
        Fit fit = content.fit();
        return isConditional(content)
                ? Stream.of("This ranking, and what is said of it here, is by worths given a judge's other"
                        + " answers. 'Head to head' says who is preferred more often, which can differ.")
                : fit.breakdown().extras().stream().flatMap(found -> found.extra().proviso(fit).stream());
    }

    /** The fit's own, and the checks' in brief. */
    static List<String> warnings(ReportContent content) {
        List<String> warnings = new ArrayList<>(content.agreement()
                .map(Agreement::remarks)
                .orElse(content.fit().remarks())
                .warnings());
        List<String> failures = ChecksText.failures(content.checks());
        if (!failures.isEmpty()) {
            warnings.add("The model misses some patterns in the data (" + Words.and(failures)
                    + "), so its intervals may be off. The checks below say how.");
        }
        List<String> leaning = content.checks().leaningOnPrior();
        if (!leaning.isEmpty()) {
            warnings.add("The " + content.noun() + "s say little about " + Words.number(leaning.size()) + " of the "
                    + Words.count(content.fit().ranking().size(), "object") + ", whose places lean on the prior: "
                    + Words.and(leaning) + ".");
        }
        return warnings;
    }

    private static String lead(ReportContent content) {
        List<Standing> ranking = content.ranking();
        Standing leader = ranking.get(0);
        Standing rival = ranking.stream()
                .skip(1)
                .max(Comparator.comparingDouble(Standing::pBest))
                .orElseThrow();
        Prediction meeting = content.views().get(0).headToHead().get(0);
        List<String> held =
                content.fit().setup().model().held().stream().map(Words::quote).toList();
        return (content.isBayesian()
                        ? "The chance that " + leader.object() + " is truly the best of the "
                                + Words.number(ranking.size()) + " is " + Words.roughChance(leader.pBest())
                        : leader.object() + " stays first of the " + Words.number(ranking.size()) + " in "
                                + Words.roughChance(leader.pBest()) + " of the rankings that sampling error allows")
                + (rival.pBest() < 0.01
                        ? "."
                        : "; for " + rival.object() + " it is " + Words.roughChance(rival.pBest()) + ".")
                + " Against " + meeting.matchup().second()
                + ", in second place, "
                + (held.isEmpty() ? "" : "and equal in " + Words.and(held) + ", ")
                + content.wording()
                        .meeting()
                        .formatted(
                                Words.roughChance(meeting.first().value()),
                                Words.roughChance(meeting.second().value()),
                                content.hasGrounds() ? ", on neutral ground" : "");
    }

    private static String neighbours(ReportContent content) {
        double[] ahead = content.aheadOfNext();
        List<String> names = content.leaders().stream().map(Standing::object).toList();
        String among = names.size() < content.ranking().size() ? " among the first " + names.size() : "";
        List<String> runs = new ArrayList<>();
        int from = 0;
        for (int to = 0; to <= ahead.length; to++) {
            if (to == ahead.length || ahead[to] >= SURE) {
                if (to > from) {
                    runs.add("places " + (from + 1) + (to == from + 1 ? " and " : " to ") + (to + 1) + " ("
                            + (to - from < 5
                                    ? Words.and(names.subList(from, to + 1))
                                    : names.get(from) + " down to " + names.get(to))
                            + ")");
                }
                from = to + 1;
            }
        }
        if (runs.isEmpty()) {
            return "The order" + among + " is clear: each is ahead of the next with at least 95% certainty.";
        }
        if (Arrays.stream(ahead).allMatch(p -> p < SURE)) {
            return (names.size() == 2
                            ? "The two cannot be told apart"
                            : "No two neighbours" + among + " can be told apart")
                    + " with 95% certainty, so read the rank intervals and not the exact places.";
        }
        return "Neighbours cannot be told apart, with 95% certainty, in "
                + String.join("; ", runs.subList(0, Math.min(RUNS_NAMED, runs.size())))
                + (runs.size() > RUNS_NAMED
                        ? "; and in places further down."
                        : ". The other steps" + among + " are clear.");
    }
}
