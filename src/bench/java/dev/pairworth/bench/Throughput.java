package dev.pairworth.bench;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Sampler;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Runs one chain, writes its draws as CSV for R's posterior to judge, and prints the seconds spent after warm-up.
 *
 * <p>Arguments: DATA MODEL LINK SAMPLER DRAWS OUTPUT.
 */
public final class Throughput {
    private Throughput() {}

    public static void main(String[] args) throws IOException {
        FitOptions options = FitOptions.defaults()
                .withLink(Link.valueOf(args[2].toUpperCase(Locale.ROOT)))
                .withSampler(Sampler.valueOf(args[3].toUpperCase(Locale.ROOT)))
                .withChains(1)
                .withThreads(1)
                .withWarmup(500)
                .withDraws(Integer.parseInt(args[4]));
        Model model = args[1].endsWith(".yaml") ? Pairworth.readModel(Path.of(args[1])) : Pairworth.preset(args[1]);
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of(args[0]), ReadOptions.defaults().withCovariates(model.columns())),
                model,
                options);
        Draws draws = fit.posterior().draws();
        try (Writer out = Files.newBufferedWriter(Path.of(args[5]))) {
            for (int i = 0; i < draws.length(); i++) {
                StringJoiner line = new StringJoiner(",", "", "\n");
                for (int p = 0; p < draws.names().size(); p++) {
                    line.add(Float.toString((float) draws.get(0, i, p)));
                }
                out.write(line.toString());
            }
        }
        System.out.println(fit.seconds().get("sampling"));
    }
}
