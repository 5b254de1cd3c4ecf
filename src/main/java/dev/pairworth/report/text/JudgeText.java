package dev.pairworth.report.text;

import dev.pairworth.result.Estimate;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.text.Columns;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Judges' reliabilities as a person reads them. */
public final class JudgeText {
    private JudgeText() {}

    /** A table of at most so many judges, the least reliable. */
    public static TextTable table(List<JudgeReliability> judges, int listed) {
        boolean biased = judges.stream().anyMatch(judge -> judge.positionBias().isPresent());
        Function<JudgeReliability, Estimate> bias =
                judge -> judge.positionBias().orElse(Estimate.UNKNOWN);
        return Columns.of(judges, listed)
                .decimals("Reliability", 2, judge -> judge.reliability().value())
                .left("Judge", JudgeReliability::judge)
                .left("Verdict", judge -> Words.keyword(judge.verdict()))
                .cells("95% interval", judge -> TableCells.interval(judge.reliability(), 2))
                .numbers("Comparisons", Words::number, JudgeReliability::comparisons)
                .decimals(
                        biased ? "Position bias" : "",
                        2,
                        judge -> bias.apply(judge).value())
                .cells(biased ? "95% interval" : "", judge -> TableCells.interval(bias.apply(judge), 2))
                .right(hasRepeats(judges) ? "Self-agreement" : "", JudgeText::selfAgreement)
                .table();
    }

    private static String selfAgreement(JudgeReliability judge) {
        return judge.bothOrders() > 0
                ? Words.decimal(100 * judge.selfAgreement(), 0) + "% of " + Words.number(Math.rint(judge.bothOrders()))
                : "";
    }

    private static boolean hasRepeats(List<JudgeReliability> judges) {
        return judges.stream().anyMatch(judge -> judge.bothOrders() > 0);
    }

    public static String legend(List<JudgeReliability> judges, int listed) {
        Map<JudgeReliability.Verdict, Long> counts = judges.stream()
                .collect(Collectors.groupingBy(JudgeReliability::verdict, TreeMap::new, Collectors.counting()));
        return "Reliability averages 1 over the comparisons. It is more for a sharper judge, 0 for random answers and"
                + " below 0 for contrary ones. By their intervals, the judges are: "
                + Words.and(counts.entrySet().stream()
                        .map(each -> Words.number(each.getValue().doubleValue()) + " " + Words.keyword(each.getKey()))
                        .toList())
                + "."
                + (counts.containsKey(JudgeReliability.Verdict.RANDOM)
                        ? " 'Random' means below average, and not shown to be better than chance."
                        : "")
                + (counts.containsKey(JudgeReliability.Verdict.UNCLEAR)
                        ? " An unclear one has answered too little to tell from either a random or an average one."
                        : "")
                + (judges.stream().anyMatch(judge -> judge.positionBias().isPresent())
                        ? " A position bias above 0 favours the side listed first."
                        : "")
                + (counts.containsKey(JudgeReliability.Verdict.FAVOURS_FIRST)
                                || counts.containsKey(JudgeReliability.Verdict.FAVOURS_SECOND)
                        ? " A judge with a clear bias of " + Words.exact(JudgeReliability.MATERIAL_BIAS)
                                + " or more either way is not called sound, though the ranking allows for it."
                        : "")
                + (hasRepeats(judges)
                        ? " Self-agreement is how often a judge who had a pair in both orders gave it the same result;"
                                + " close pairs lower it, and so do answers to different prompts."
                        : "")
                + (judges.size() > listed
                        ? " These are the " + Words.number(listed)
                                + " least reliable; the JSON and a saved fit's judges.csv have all."
                        : "");
    }
}
