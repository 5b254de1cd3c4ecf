package dev.pairworth.report.text;

import dev.pairworth.result.Agreement;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A posterior beside a frequentist fit, as a person reads it. */
public final class AgreementText {
    private AgreementText() {}

    public static String of(Agreement agreement) {
        return String.join(
                "\n",
                SetupText.of(agreement.bayes().setup()),
                table(agreement, Integer.MAX_VALUE) + Prose.paragraph(legend(agreement)),
                Prose.paragraph(verdict(agreement)),
                FitText.outcome(agreement.bayes()) + FitText.outcome(agreement.frequentist()));
    }

    public static String legend(Agreement agreement) {
        return "Estimates are by " + EstimationText.name(agreement.frequentist().method())
                + ". The gap is the estimate less the posterior mean, in posterior sds.";
    }

    /** The worths from the best down, and then the other parameters, up to the given number of rows. */
    public static TextTable table(Agreement agreement, int rows) {
        Map<String, Integer> other = agreement.frequentistRanks();
        Map<String, String> ranks = new LinkedHashMap<>();
        agreement
                .bayes()
                .ranking()
                .forEach(standing ->
                        ranks.put(standing.worth().name(), standing.rank() + ", " + other.get(standing.object())));
        Map<String, Integer> order = agreement.bayes().ranking().stream()
                .collect(Collectors.toMap(standing -> standing.worth().name(), Standing::rank));
        int places = Math.max(3, FitText.places(agreement.bayes().parameters()));
        List<Agreement.Gap> gaps = agreement.gaps().stream()
                .sorted(Comparator.comparing(
                        gap -> order.getOrDefault(gap.posterior().name(), Integer.MAX_VALUE)))
                .toList();
        return Columns.of(gaps, rows)
                .left("Parameter", gap -> gap.posterior().name())
                .decimals("Posterior", places, gap -> gap.posterior().estimate())
                .decimals("sd", places, gap -> gap.posterior().sd())
                .decimals("Estimate", places, gap -> gap.estimate().estimate())
                .decimals("se", places, gap -> gap.estimate().sd())
                .decimals("Gap", 2, Agreement.Gap::inSds)
                .decimals("se/sd", 2, Agreement.Gap::ratio)
                .right(
                        agreement.bayes().isOfProfiles() ? "" : "Ranks",
                        gap -> ranks.getOrDefault(gap.posterior().name(), ""))
                .table();
    }

    /** Where the two agree and where they do not, in plain sentences. */
    public static String verdict(Agreement agreement) {
        if (agreement.bayes().parameters().size()
                > agreement.frequentist().parameters().size()) {
            return "Only the posterior has nodes for the clusters."
                    + " They take up part of the error, which is the worths' unit,"
                    + " so its estimates and sds are larger by a common factor, and the gaps are no disagreement. "
                    + rankings(agreement);
        }
        List<String> sentences = new ArrayList<>();
        List<Agreement.Gap> gaps = agreement.gaps().stream()
                .sorted(Comparator.comparingDouble(gap -> -Math.abs(gap.inSds())))
                .toList();
        List<String> apart = names(gaps, gap -> !(Math.abs(gap.inSds()) <= Agreement.LARGE_GAP));
        String largest = gaps.isEmpty()
                ? ""
                : " The largest gap is " + Words.decimal(Math.abs(gaps.get(0).inSds()), 1) + " sd, for "
                        + gaps.get(0).posterior().name() + ".";
        sentences.add(
                apart.isEmpty()
                        ? "The estimates agree." + largest
                        : "The estimates disagree on " + Words.and(apart) + "." + largest
                                + " The prior may matter there, or the model may not suit the data.");
        List<String> wider = names(gaps, gap -> gap.ratio() > Agreement.LARGE_RATIO);
        List<String> narrower = names(gaps, gap -> gap.ratio() < 1 / Agreement.LARGE_RATIO);
        if (!wider.isEmpty()) {
            sentences.add("The standard error is more than twice the posterior sd for " + Words.and(wider) + ".");
        }
        if (!narrower.isEmpty()) {
            sentences.add("The standard error is less than half the posterior sd for " + Words.and(narrower) + ".");
        }
        sentences.add(rankings(agreement));
        return String.join(" ", sentences).strip();
    }

    private static String rankings(Agreement agreement) {
        if (agreement.bayes().isOfProfiles()) {
            return "";
        }
        long swapped = agreement.swappedPairs();
        Map<String, Integer> ranks = agreement.frequentistRanks();
        if (swapped == 0) {
            return agreement.bayes().ranking().stream()
                            .allMatch(each -> ranks.getOrDefault(each.object(), 0) == each.rank())
                    ? "The rankings are the same."
                    : "The rankings order no pair differently, but one has ties where the other has none.";
        }
        String leader = agreement.bayes().ranking().get(0).object();
        String otherLeader = agreement.frequentist().ranking().get(0).object();
        double n = agreement.bayes().ranking().size();
        return "The rankings order " + Words.number((double) swapped) + " of " + Words.count(n * (n - 1) / 2, "pair")
                + " differently (Kendall's tau "
                + Words.decimal(agreement.rankCorrelation(), 2) + "); "
                + (leader.equals(otherLeader)
                        ? "both put " + leader + " first."
                        : "the posterior puts " + leader + " first, and the other " + otherLeader + ".");
    }

    private static List<String> names(List<Agreement.Gap> gaps, Predicate<Agreement.Gap> test) {
        return gaps.stream().filter(test).map(gap -> gap.posterior().name()).toList();
    }
}
