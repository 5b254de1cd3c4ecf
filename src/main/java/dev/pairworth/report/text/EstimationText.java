package dev.pairworth.report.text;

import dev.pairworth.result.Estimation;
import dev.pairworth.result.Method;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Prose;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** Says how a frequentist fit was made and how well it fits. */
final class EstimationText {
    private record Field(Statistic statistic, DoubleFunction<String> format) {}

    private final Estimation estimation;
    private final List<String> sentences = new ArrayList<>();

    private EstimationText(Estimation estimation) {
        this.estimation = estimation;
    }

    static String name(Method method) {
        return switch (method) {
            case BAYES -> "the posterior";
            case ML -> "maximum likelihood";
            case FIRTH -> "Firth's bias reduction";
            case PAIRWISE -> "pairwise likelihood";
            case LIMITED -> "limited information";
            case LAPLACE -> "Laplace's approximation";
        };
    }

    static String of(Estimation estimation, boolean converged) {
        EstimationText text = new EstimationText(estimation);
        text.sentences.add((converged ? "Converged" : "NOT TO BE TRUSTED, as the warnings explain") + ": fitted by "
                + name(estimation.method()) + ", with "
                + Words.count(Statistic.FREE_PARAMETERS.in(estimation), "free parameter") + ".");
        text.add("Log-likelihood %s, AIC %s.", decimal(Statistic.LOG_LIKELIHOOD, 3), decimal(Statistic.AIC, 1));
        text.add(
                "BIC %s; %s of %s starts of EM reached this maximum.",
                decimal(Statistic.BIC, 1), whole(Statistic.STARTS_AT_BEST), whole(Statistic.STARTS));
        text.add(
                "Deviance %s on %s of freedom.",
                decimal(Statistic.DEVIANCE, 3), count(Statistic.DEVIANCE_DF, "degree"));
        text.add("The error's sd rests on %s of freedom.", count(Statistic.RESIDUAL_DF, "residual degree"));
        text.add("Pairwise log-likelihood %s.", decimal(Statistic.PAIRWISE_LOG_LIKELIHOOD, 3));
        text.add(
                "Here that is a pseudo-likelihood, of each answer given its judge's others, with the logarithm %s.",
                decimal(Statistic.PSEUDO_LOG_LIKELIHOOD, 3));
        text.add(
                "CLIC %s, with %s effective parameters.",
                decimal(Statistic.CLIC, 1), decimal(Statistic.EFFECTIVE_PARAMETERS, 1));
        text.add(
                "It multiplies %s of comparisons that share an object; worths are predicted from the estimates.",
                count(Statistic.PAIRS, "pair"));
        text.add(
                "Scaled chi-square %s on %s of freedom, p %s.",
                decimal(Statistic.CHI_SQUARE, 1),
                count(Statistic.CHI_SQUARE_DF, "degree"),
                pValue(Statistic.CHI_SQUARE_P_VALUE));
        text.add(
                "Each judge's integral has %s; a finer rule changes the log-likelihood"
                        + " by %s and no estimate by more than %s standard errors.",
                count(Statistic.INTEGRATION_POINTS, "point"),
                decimal(Statistic.INTEGRATION_ERROR, 3),
                decimal(Statistic.INTEGRATION_SHIFT, 3));
        text.add(
                "Intervals use Student's t on %s of freedom, for the number of judges or clusters.",
                count(Statistic.CLUSTER_DF, "degree"));
        if (Statistic.BOOTSTRAP.in(estimation) > 0) {
            text.add(
                    "Standard errors are from %s bootstrap replicates, of which %s failed.",
                    whole(Statistic.BOOTSTRAP), whole(Statistic.BOOTSTRAP_FAILED));
        }
        text.add(
                "Against the smaller model (%s), the adjusted likelihood ratio is %s on %s degrees of freedom, p %s.",
                count(Statistic.LR_RESTRICTIONS, "restriction"),
                decimal(Statistic.LR_STATISTIC, 2),
                decimal(Statistic.LR_DF, 2),
                pValue(Statistic.LR_P_VALUE));
        return Prose.paragraph(String.join(" ", text.sentences));
    }

    /** Adds a sentence if the fit has all its statistics. */
    private void add(String template, Field... fields) {
        if (Arrays.stream(fields)
                .allMatch(field -> Double.isFinite(field.statistic().in(estimation)))) {
            sentences.add(template.formatted(Arrays.stream(fields)
                    .map(field -> field.format().apply(field.statistic().in(estimation)))
                    .toArray()));
        }
    }

    private static Field decimal(Statistic statistic, int places) {
        return new Field(statistic, value -> Words.decimal(value, places));
    }

    private static Field whole(Statistic statistic) {
        return new Field(statistic, Words::number);
    }

    private static Field count(Statistic statistic, String noun) {
        return new Field(statistic, value -> Words.count(value, noun));
    }

    private static Field pValue(Statistic statistic) {
        return new Field(statistic, value -> value < 1e-4 ? "< 0.0001" : "= " + Words.decimal(value, 4));
    }
}
