package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Sampler;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Link;
import dev.pairworth.result.Method;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Weighting;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to fit. */
final class FitFlags {
    @Option(
            names = "--cluster",
            paramLabel = "COLUMN",
            split = ",",
            description = "Comparisons that share a value go together, as votes on one prompt do."
                    + " Default: found from the data; none ends that search.")
    List<String> clusters = new ArrayList<>();

    @Option(
            names = "--adjust",
            paramLabel = "COVARIATE",
            split = ",",
            description = "Adds coefficients to the model: columns, relative(COLUMN) for (a - b) / (a +"
                    + " b) of a count such as length, order (being listed first) or members (of a team)."
                    + " Default: the last two where the data call for them; none for neither.")
    List<String> adjustments = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            split = ",",
            description = "A ranking for each category of a column; or for each of several columns of verdicts.")
    List<String> categories = new ArrayList<>();

    @Option(
            names = "--over-time",
            description = "Lets the worths change in time, in the form that forecasts best. It implies --sampler ep.")
    boolean overTime;

    @Mixin
    AnchorFlag anchors = new AnchorFlag();

    @Option(
            names = "--min-comparisons",
            paramLabel = "N",
            description = "Leaves objects with fewer off the board. Their comparisons still count.")
    int minComparisons;

    @Option(
            names = "--active-since",
            paramLabel = "DATE",
            description = "Likewise for objects not compared since then, as 2024, 2024-07 or 2024-07-15.")
    @Nullable
    String activeSince;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "bayes (the default), ml, firth, pairwise, limited or laplace.")
    Method method = Method.BAYES;

    @Option(names = "--link", paramLabel = "NAME", description = "probit, logit or cauchit, in place of the model's.")
    @Nullable
    Link link;

    @Option(names = "--ties", paramLabel = "HOW", description = "model (the default), half or drop.")
    Ties ties = Ties.MODEL;

    @Option(
            names = "--reference",
            paramLabel = "OBJECT",
            description = "Measures worths from this object, not from their mean.")
    @Nullable
    String reference;

    @Option(
            names = "--scale",
            paramLabel = "NAME",
            description = "error (the default), or correlation for tastes of variance 1.")
    Scale scale = Scale.ERROR;

    @Option(
            names = "--fix-correlation",
            arity = "3",
            paramLabel = "A B R",
            hideParamSyntax = true,
            description = "The correlation scale on which tastes for A and B correlate at R.")
    List<String> fixedCorrelation = new ArrayList<>();

    @Option(
            names = "--weights",
            paramLabel = "NAME",
            description = "For limited: identity (the default), diagonal or full.")
    @Nullable
    Weighting weighting;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Standard errors from N replicates, resampling clusters or judges where there are any.")
    @Nullable
    Integer bootstrap;

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            description = "auto (the default), gibbs or nuts, which are exact; or ep, a quick approximation."
                    + " Under --over-time, auto takes ep.")
    @Nullable
    Sampler sampler;

    @Option(names = "--chains", paramLabel = "N", description = "Default: 4.")
    @Nullable
    Integer chains;

    @Option(
            names = "--warmup",
            paramLabel = "N",
            description = "Warm-up iterations of each chain. Default: 60 to 500, by the sampler and the data.")
    @Nullable
    Integer warmup;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Draws of each chain. Default: until converged,"
                    + " up to 128,000 iterations of Gibbs or 16,000 of NUTS. Ep makes --chains times this many."
                    + " Its default is 125 to 1,000.")
    @Nullable
    Integer draws;

    @Option(
            names = "--target-acceptance",
            paramLabel = "P",
            description = "For NUTS. Default: 0.8, raised if transitions diverge.")
    @Nullable
    Double targetAcceptance;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description = "Starts from a saved fit of the same model, for data that have grown.")
    @Nullable
    Path from;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = FitOptions.DEFAULT_SEED;

    FitOptions options() {
        FitOptions options = FitOptions.defaults()
                .withMethod(method)
                .withClusters(clusters)
                .withAdjustments(adjustments)
                .withCategories(categories)
                .withAnchors(anchors.ratings())
                .withMinComparisons(minComparisons)
                .withScale(scale)
                .withTies(ties)
                .withSeed(seed);
        if (fixedCorrelation.size() > 3) {
            throw new InputException("One correlation fixes the scale. Give --fix-correlation once.");
        }
        if (!fixedCorrelation.isEmpty()) {
            options = options.withFixedCorrelation(
                    fixedCorrelation.get(0), fixedCorrelation.get(1), Numbers.parse(fixedCorrelation.get(2)));
        }
        options = activeSince == null ? options : options.withActiveSince(firstDay("--active-since", activeSince));
        options = overTime ? options.overTime() : options;
        options = weighting == null ? options : options.withWeighting(weighting);
        options = sampler == null ? options : options.withSampler(sampler);
        options = bootstrap == null ? options : options.withBootstrap(bootstrap);
        options = link == null ? options : options.withLink(link);
        options = reference == null ? options : options.withReference(reference);
        options = chains == null ? options : options.withChains(chains);
        options = warmup == null ? options : options.withWarmup(warmup);
        options = from == null ? options : options.withStart(from);
        options = draws == null ? options : options.withDraws(draws);
        return targetAcceptance == null ? options : options.withTargetAcceptance(targetAcceptance);
    }

    static LocalDate firstDay(String flag, String date) {
        try {
            return LocalDate.parse(date.length() == 4 ? date + "-01-01" : date.length() == 7 ? date + "-01" : date);
        } catch (DateTimeException e) {
            throw new InputException(
                    flag + " takes a date such as 2024, 2024-07 or 2024-07-15, not " + Words.quote(date) + ".", e);
        }
    }
}
