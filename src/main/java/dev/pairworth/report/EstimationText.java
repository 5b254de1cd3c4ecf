package dev.pairworth.report;

import dev.pairworth.result.Estimation;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says how a frequentist fit was made and how well it fits. */
final class EstimationText {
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
        };
    }

    static String of(Estimation estimation, boolean converged) {
        EstimationText text = new EstimationText(estimation);
        text.sentences.add((converged ? "Converged" : "NOT TO BE TRUSTED, as the warnings explain") + ": fitted by "
                + name(estimation.method()) + ", with "
                + Words.count(estimation.statistic("free_parameters"), "free parameter") + ".");
        text.add("Log-likelihood {log_likelihood:3}, AIC {aic:1}.");
        text.add("BIC {bic:1}; {starts_at_best:0} of {starts:0} starts of EM reached this maximum.");
        text.add("Deviance {deviance:3} on {deviance_df:0} degrees of freedom.");
        text.add("The error's sd rests on {residual_df:0} residual degrees of freedom.");
        text.add("Pairwise log-likelihood {pairwise_log_likelihood:3}.");
        text.add("CLIC {clic:1}, with {effective_parameters:1} effective parameters.");
        text.add(
                "It multiplies {pairs:0} pairs of comparisons that share an object; worths are predicted from the estimates.");
        text.add(
                "Scaled chi-square {chi_square:1} on {chi_square_df:0} degrees of freedom, p = {chi_square_p_value:p}.");
        text.add(
                "Each judge's integral has {integration_points:0} points; a finer rule changes the log-likelihood by {integration_error:3}"
                        + " and no estimate by more than {integration_shift:3} standard errors.");
        text.add(
                "Intervals use Student's t on {cluster_df:0} degrees of freedom, for the number of judges or clusters.");
        if (estimation.statistics().getOrDefault("bootstrap", 0.0) > 0) {
            text.add(
                    "Standard errors are from {bootstrap:0} bootstrap replicates, of which {bootstrap_failed:0} failed.");
        }
        text.add(
                "Against the smaller model ({lr_restrictions:0} restrictions), the adjusted likelihood ratio is {lr_statistic:2} on {lr_df:2} degrees of freedom, p = {lr_p_value:p}.");
        return Prose.paragraph(String.join(" ", text.sentences));
    }

    /** Adds a sentence if the fit has all the statistics that it names, each with its decimals. */
    private void add(String template) {
        Matcher field = Pattern.compile("\\{(\\w+):(\\w)}").matcher(template);
        if (field.results()
                .allMatch(match -> Double.isFinite(estimation.statistics().getOrDefault(match.group(1), Double.NaN)))) {
            sentences.add(field.replaceAll(match -> format(estimation.statistic(match.group(1)), match.group(2)))
                    .replace("= <", "< ")
                    .replace("(1 restrictions)", "(1 restriction)")
                    .replace(" on 1 degrees", " on 1 degree"));
        }
    }

    private static String format(double value, String style) {
        if (style.equals("p")) {
            return value < 1e-4 ? "<0.0001" : Words.decimal(value, 4);
        }
        return style.equals("0") ? Words.number(value) : Words.decimal(value, Integer.parseInt(style));
    }
}
