package dev.pairworth.cli;

import dev.pairworth.FitOptions;
import dev.pairworth.Sampler;
import dev.pairworth.data.Names;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to fit. */
final class FitFlags {
    @Option(names = "--method", paramLabel = "NAME", description = "bayes.")
    String method = "bayes";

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

    @Option(names = "--sampler", paramLabel = "NAME", description = "auto (the default), gibbs or nuts.")
    Sampler sampler = Sampler.AUTO;

    @Option(names = "--chains", paramLabel = "N", description = "Default: 4.")
    @Nullable
    Integer chains;

    @Option(names = "--warmup", paramLabel = "N", description = "Warm-up iterations of each chain. Default: 500.")
    @Nullable
    Integer warmup;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description =
                    "Draws of each chain. Default: until converged, up to 128,000 iterations of Gibbs or 16,000 of NUTS.")
    @Nullable
    Integer draws;

    @Option(
            names = "--target-acceptance",
            paramLabel = "P",
            description = "For NUTS; raise it against divergences. Default: 0.8.")
    @Nullable
    Double targetAcceptance;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. The results do not depend on it.")
    @Nullable
    Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = FitOptions.DEFAULT_SEED;

    FitOptions options() {
        Names.indexOf(method, List.of("bayes"), "method");
        FitOptions options =
                FitOptions.defaults().withTies(ties).withSampler(sampler).withSeed(seed);
        options = link == null ? options : options.withLink(link);
        options = reference == null ? options : options.withReference(reference);
        options = chains == null ? options : options.withChains(chains);
        options = warmup == null ? options : options.withWarmup(warmup);
        options = draws == null ? options : options.withDraws(draws);
        options = targetAcceptance == null ? options : options.withTargetAcceptance(targetAcceptance);
        return threads == null ? options : options.withThreads(threads);
    }
}
